// A comment, a quote, a space or a keyword from elsewhere, whose meaning the parser is sure of.
import { code } from "../../checker/messages/phrases.ts";
import { replace, type Edit } from "../../text/edits.ts";
import type { FixProvider, Problem } from "./fix.ts";

export const writeItOurWay: FixProvider = {
  codes: ["syntax"],
  propose(problem) {
    const edits = replacement(problem);
    return edits ? [{ title: titleFor(edits[0].text), edits }] : [];
  },
  certain: replacement,
};

function replacement({ cause, diagnostic }: Problem): [Edit] | undefined {
  return cause?.kind === "replacement" ? [replace(diagnostic.span, cause.text)] : undefined;
}

function titleFor(text: string): string {
  if (text.trim() === "") return text === "" ? "Remove the invisible character" : "Change to an ordinary space";
  if (text.startsWith("//")) return "Change to a `//` comment";
  return text.startsWith('"') ? "Change to double quotes" : `Change to ${code(text)}`;
}
