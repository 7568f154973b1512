import type { Item } from "../../syntax/ast.ts";
import { lineEndOf, replace, type Edit } from "../../text/edits.ts";
import { lastStartingAt, shift, type Span } from "../../text/span.ts";
import { piecesOf, type Piece } from "./rope.ts";
import { Splicer, type Plan } from "./splice.ts";
import type { Template } from "./template.ts";
import type { Term } from "./terms.ts";

/** A plan with its place in a file. */
export interface Candidate extends Plan {
  readonly path: string;
  readonly span: Span;
  /** Shared by the candidates of one unit. */
  readonly home: { readonly item: Item; readonly roots: readonly Term[] };
}

/** One file with some of its candidates rewritten. */
export class Draft {
  readonly edits: Edit[] = [];
  /** Those whose code is in the edits. */
  readonly used: Candidate[] = [];
  readonly tooLarge: Candidate[] = [];
  /** All of the new text, with origins that count from the start of the file. */
  private readonly pieces: (Piece & { readonly start: number })[] = [];

  constructor(text: string, replacement: Template, candidates: readonly Candidate[]) {
    const changes = [...groupBy(candidates, ({ home }) => home)].flatMap(([{ item, roots }, own]) => {
      const splicer = new Splicer(replacement, own, item.comments, lineEndOf(text));
      // The runs of a script stand apart in the file, so each match says how far its run has moved.
      const placed = own.toSorted((a, b) => a.term.outer.start - b.term.outer.start);
      const splices = splicer.splices(roots).map((splice) => {
        const near = placed[lastStartingAt(placed, splice.start, ({ term }) => term.outer.start)];
        return { splice, by: near ? near.span.start - near.term.span.start : 0 };
      });
      for (const one of own) {
        if (splicer.used.has(one)) this.used.push(one);
        if (splicer.tooLarge.has(one)) this.tooLarge.push(one);
      }
      return splices;
    });
    changes.sort((a, b) => a.splice.start + a.by - (b.splice.start + b.by));
    let from = 0;
    for (const { splice, by } of changes) {
      const edit = replace(shift(splice, by), splice.rope.text);
      this.add({ text: text.slice(from, edit.start), origin: { start: from, end: edit.start }, isCopy: true });
      for (const piece of piecesOf(splice.rope)) this.add({ ...piece, origin: shift(piece.origin, by) });
      if (edit.text !== text.slice(edit.start, edit.end)) this.edits.push(edit);
      from = edit.end;
    }
    this.add({ text: text.slice(from), origin: { start: from, end: text.length }, isCopy: true });
  }

  /** What a span of the new text was in the old. New code is traced to its whole match. */
  trace({ start, end }: Span): Span {
    const [first, last] = [this.originOf(start), this.originOf(Math.max(start, end - 1))];
    return { start: Math.min(first.start, last.start), end: Math.max(first.end, last.end) };
  }

  private originOf(offset: number): Span {
    const piece = this.pieces[lastStartingAt(this.pieces, offset, ({ start }) => start)];
    if (piece && !piece.isCopy) return piece.origin;
    const start = piece ? piece.origin.start + offset - piece.start : offset;
    return { start, end: start + 1 };
  }

  private add(piece: Piece): void {
    const last = this.pieces.at(-1);
    this.pieces.push({ ...piece, start: last ? last.start + last.text.length : 0 });
  }
}

export function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const group = groups.get(keyOf(value));
    if (group) group.push(value);
    else groups.set(keyOf(value), [value]);
  }
  return groups;
}
