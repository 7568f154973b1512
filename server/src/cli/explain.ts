// The explanations are the sections of the manual's page, whose examples are tested.
import page from "../../../docs/diagnostics.md";
import { nearestSpelling } from "../text/spelling.ts";
import { choosePaint, type Paint } from "./colour.ts";
import { complain, print, Status } from "./terminal.ts";

interface Section {
  readonly title: string;
  /** The title of the chapter that it is in. A chapter is in itself. */
  readonly chapter: string;
  readonly body: string;
}

/** Prints what a diagnostic code means, or with none given a list of them all. */
export function explain(typed: string | undefined): Status {
  const sections = sectionsOf(page);
  const codes = sections.filter(({ title, chapter }) => title !== chapter);
  const paint = choosePaint(process.stdout.isTTY, process.env);
  if (typed === undefined) {
    print(listOf(codes, paint));
    return Status.clean;
  }
  // As it may be pasted from a report: `error[type_mismatch]:`.
  const code = (/\[(.*)\]/.exec(typed)?.[1] ?? typed).toLowerCase().replaceAll("-", "_");
  const section = codes.find(({ title }) => title === code);
  if (!section) {
    complain(`unknown code \`${typed}\`; ${suggestion(code, codes)}`);
    return Status.failed;
  }
  const linked = sections.filter(({ title }) => section.body.includes(`](#${title.toLowerCase()})`));
  print([section, ...linked].map(({ title, body }) => `${paint("strong", title)}\n\n${plain(body)}\n`).join("\n"));
  return Status.clean;
}

function sectionsOf(markdown: string): Section[] {
  let chapter = "";
  const parts = markdown.replaceAll("\r\n", "\n").split(/^(?=###? )/m);
  return parts.slice(1).map((part) => {
    const heading = part.slice(0, part.indexOf("\n"));
    const title = heading.replace(/^#+ |`/g, "");
    if (heading.startsWith("## ")) chapter = title;
    return { title, chapter, body: part.slice(heading.length).trim() };
  });
}

function suggestion(typed: string, codes: readonly Section[]): string {
  const names = codes.map(({ title }) => title);
  const nearest = nearestSpelling(typed, names);
  const near = nearest ? [nearest] : names.filter((name) => typed.length > 3 && name.includes(typed));
  if (near.length === 0) return "`qala-ls explain` lists them all";
  return `did you mean ${near.map((name) => `\`${name}\``).join(" or ")}?`;
}

function listOf(codes: readonly Section[], paint: Paint): string {
  const width = Math.max(...codes.map(({ title }) => title.length));
  const rows = codes.map(({ title, chapter, body }, index) => {
    const heading = chapter === codes[index - 1]?.chapter ? "" : `\n${paint("strong", `${chapter}:`)}\n`;
    const [sentence] = plain(body).split(/[.:;](?=\s|$)/);
    return `${heading}  ${title.padEnd(width)}  ${sentence?.replaceAll("\n", " ")}\n`;
  });
  return `${rows.join("").trimStart()}\n\`qala-ls explain CODE\` says more about one.\n`;
}

/** Examples are indented instead of fenced, and a link is its words. */
function plain(markdown: string): string {
  return markdown.replace(
    /^```\w*\n(.*?)\n```$|\[([^\]\n]+)\]\([^)\s]+\)/gms,
    (_, example: string | undefined, words: string) => example?.replace(/^(?=.)/gm, "    ") ?? words,
  );
}
