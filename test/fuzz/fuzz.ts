// A round edits one program a few times in the real server. Each edit is lexed, parsed and checked, and some are
// followed by every request.
import type { Span } from "../../server/src/text/span.ts";
import { Random } from "../soundness/random.ts";
import { mutation, pickProgram, piecesOf, type Program } from "./mutations.ts";
import { REQUESTS } from "./requests.ts";
import { Subject } from "./subject.ts";

/** An answer that takes longer is a hang, even on a busy machine. */
const HANG_MS = 20_000;
const SHRINKING_MS = 30_000;
const [FROM, TO] = ["⟦", "⟧"];

export interface Failure {
  readonly seed: number;
  readonly request: string;
  readonly message: string;
  readonly program: Program;
  readonly selection: Span;
}

/** Failures that agree in this have one cause. */
export const causeOf = (message: string): string => message.split("\n", 2).join("\n").replace(/\d+/g, "");

export class Fuzzer {
  private readonly rich = new Subject("rich", HANG_MS);
  private readonly bare = new Subject("bare", HANG_MS);
  mutants = 0;

  get requests(): number {
    return this.rich.requests + this.bare.requests;
  }

  /** The seed decides everything in a round. */
  async round(seed: number): Promise<Failure | undefined> {
    const random = new Random(seed);
    const subject = this.subjectFor(seed);
    const program = pickProgram(random);
    await subject.open(program);
    for (let left = random.between(2, 12); left > 0; left--) {
      const edit = mutation(subject.text, random);
      subject.edit(edit);
      this.mutants++;
      const selection = selectionIn(subject.text, edit.start + edit.text.length, random);
      for (const request of random.chance(0.3) ? random.shuffled(Object.keys(REQUESTS)) : ["diagnosticProvider"]) {
        const message = await subject.failureOf(request, selection);
        if (message !== undefined)
          return { seed, request, message, selection, program: withText(program, subject.text) };
      }
    }
    return undefined;
  }

  /** The failure with as little of its program as still causes it. */
  async report({ seed, request, message, program, selection }: Failure): Promise<string> {
    const subject = this.subjectFor(seed);
    const fails = async (marked: string): Promise<boolean> => {
      await subject.open(withText(program, marked.replace(FROM, "").replace(TO, "")));
      const again = await subject.failureOf(request, { start: marked.indexOf(FROM), end: marked.indexOf(TO) - 1 });
      return again !== undefined && causeOf(again) === causeOf(message);
    };
    const [[path, text], ...others] = Object.entries(program);
    const { start, end } = selection;
    const whole = text.slice(0, start) + FROM + text.slice(start, end) + TO + text.slice(end);
    const small = (await fails(whole)) ? await shrink(whole, fails) : undefined;
    return [
      `Seed ${seed}, ${request}, ${subject.editor} editor: ${message.split("\n", 6).join("\n")}`,
      small === undefined
        ? "It fails only after the round's earlier edits and requests."
        : `The selection is ${FROM}${TO}.`,
      `${path}: ${JSON.stringify(small ?? whole)}`,
      ...others.map(([other, content]) => `${other}: ${content.length > 300 ? "unchanged" : JSON.stringify(content)}`),
    ].join("\n");
  }

  async stop(): Promise<void> {
    await Promise.all([this.rich.stop(), this.bare.stop()]);
  }

  private subjectFor(seed: number): Subject {
    return seed % 5 === 0 ? this.bare : this.rich;
  }
}

const withText = (program: Program, text: string): Program => ({ ...program, [Object.keys(program)[0]]: text });

/** A cursor where the edit ended or anywhere, or a selection of something that may be whole. */
function selectionIn(text: string, edited: number, random: Random): Span {
  const cursor = (at: number): Span => ({ start: at, end: at });
  const match = (pattern: RegExp) => (): Span | undefined => {
    const found = random.pick([...text.matchAll(pattern)]);
    return found && { start: found.index, end: found.index + found[0].length };
  };
  const anywhere = random.between(0, text.length);
  return random.choose<Span>(
    [4, () => cursor(edited)],
    [1, () => cursor(anywhere)],
    [1, () => ({ start: anywhere, end: Math.min(text.length, anywhere + random.between(1, 200)) })],
    [3, match(/\b(?=\w)/g)],
    [1, match(/[\w.]+\([^()]*\)|\w+ [-+*<=>]+ \w+/g)],
    [1, match(/(?<=^[ \t]*)\S.*(\n.*\S)?/gm)],
  );
}

/** Cuts out runs of lines and then of tokens, from long runs to short ones. */
export async function shrink(marked: string, fails: (marked: string) => Promise<boolean>): Promise<string> {
  const deadline = performance.now() + SHRINKING_MS;
  let text = marked;
  for (const split of [(all: string) => all.split(/(?<=[\r\n])/), piecesOf, piecesOf]) {
    let pieces = split(text);
    for (let length = 2 ** Math.floor(Math.log2(pieces.length)); length >= 1; length /= 2) {
      for (let at = 0; at < pieces.length && performance.now() < deadline;) {
        const fewer = pieces.toSpliced(at, length);
        const candidate = fewer.join("");
        if (candidate.includes(FROM) && candidate.includes(TO) && (await fails(candidate))) pieces = fewer;
        else at += Math.ceil(length / 2);
      }
    }
    text = pieces.join("");
  }
  return text;
}
