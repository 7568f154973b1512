// One way to make a refactoring, put together from copies of old code so that each copy can be found again.
import type { Local } from "../../binder/bindings.ts";
import { slotAt } from "../../syntax/precedence.ts";
import { applyEdits, insert, lineEndOf, replace, type Edit } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import { indentAt, indentStep, lineEndAt, lineStartAt, newLineAt } from "../editing/lines.ts";
import { encloses, type Lineage, type Site } from "../editing/site.ts";
import { TypeNames } from "../editing/type-names.ts";
import { freshName } from "../editing/variables.ts";
import type { CheckedCode } from "./checked-code.ts";
import type { CommentMark, Directive } from "./comment-marks.ts";
import type { Decision } from "./decisions.ts";
import { fit, indented, lifted, MARK, markOf, placed, unmarked } from "./snippets.ts";

/** A finished draft. It holds no symbol or unit, since a trial may replace those. */
export interface Candidate {
  readonly edits: readonly Edit[];
  /** What was decided for each token that is kept or copied, with its offset in the edited file. */
  readonly expected: readonly { readonly offset: number; readonly decision: Decision }[];
  readonly allowed: readonly Allowed[];
}

/** A directive or a token of its line, with its offset in the edited file. */
export type Allowed = CommentMark & { readonly directive: Directive };

const covers = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;

/** What becomes of the text at an offset. The first token of replaced code has the new code for its heir. */
type Fate = "kept" | "succeeded" | "gone";

function fateOf(offset: number, edits: readonly Edit[]): Fate {
  const edit = edits.find((one) => covers(one, offset));
  return !edit ? "kept" : edit.start === offset && edit.text !== "" ? "succeeded" : "gone";
}

export class Draft {
  readonly types: TypeNames;
  /** In the file. */
  private readonly edits: Edit[] = [];
  private readonly trailing: Edit[] = [];
  private readonly marked: (Decision | CommentMark)[] = [];

  /** Edits of a unit's text that hold wherever that text goes. */
  private readonly respellings = new Map<CheckedCode, Edit[]>();
  private readonly taken = new Set<string>();
  private readonly renamed = new Set<Local>();

  constructor(
    readonly site: Site,
    readonly code: CheckedCode,
  ) {
    this.types = new TypeNames(site.workspace, site.file);
  }

  /** A name like `wish` that neither the unit, the file nor this draft has. */
  fresh(wish: string): string {
    let name = wish;
    for (let suffix = 2; this.taken.has(name) || freshName(this.site, name) !== name; suffix++) name = wish + suffix;
    this.reserve(name);
    return name;
  }

  reserve(name: string): void {
    this.taken.add(name);
  }

  /** Of two respellings that overlap, the outer one counts. */
  respell(code: CheckedCode, span: Span, snippet: string): void {
    const own = this.respellings.get(code) ?? [];
    own.push(replace(span, snippet));
    this.respellings.set(code, own);
  }

  rename(code: CheckedCode, local: Local, name: string): void {
    for (const span of code.mentionsOf(local)) this.respell(code, span, name);
  }

  /** Gives a new name to a variable of the unit that would capture a name. */
  moveAside(local: Local): void {
    if (!this.renamed.has(local)) this.rename(this.code, local, this.fresh(local.name.text));
    this.renamed.add(local);
  }

  /** The snippet for a span of some unit. */
  copy(code: CheckedCode, span: Span): string {
    const { text } = code.item;
    const changes = this.respellingsOf(code, (edit) => encloses(span, edit)).map((edit) =>
      replace(edit, indented(edit.text, indentAt(text, edit.start))),
    );
    const marks = this.marksOf(code, (at) => (covers(span, at) ? fateOf(at, changes) : "gone"));
    const edits = [...changes, ...marks].map((edit) => ({
      ...edit,
      start: edit.start - span.start,
      end: edit.end - span.start,
    }));
    const step = indentStep(code.unit.file.source().text);
    return lifted(applyEdits(text.slice(span.start, span.end), edits), indentAt(text, span.start), step);
  }

  /** Edits of the file, whose snippets are placed already. */
  add(...edits: readonly Edit[]): void {
    for (const edit of edits) this.edits.push(edit);
  }

  /** The snippet as it must be written on the line where a span of the unit starts. */
  placedAt(span: Span, snippet: string): string {
    return placed(snippet, this.site.text, this.site.locate(span).start);
  }

  replace(span: Span, snippet: string): void {
    this.add(replace(this.site.locate(span), this.placedAt(span, snippet)));
  }

  /** Puts comments after the code of the line where a span of the unit ends. */
  addBelow(span: Span, comments: readonly string[]): void {
    for (const comment of comments) this.trailing.push(this.below(this.site.locate(span), comment));
  }

  /** Puts an expression in the place of the last node. */
  replaceExpr(lineage: Lineage, snippet: string): void {
    const edit = expressionEdit(this.code, lineage, snippet);
    this.replace(edit, edit.text);
  }

  finish(): Candidate {
    const { site, code } = this;
    const isReplaced = (at: number): boolean => {
      const offset = site.unit.toFileOffset(at);
      return this.edits.some((edit) => covers(edit, offset));
    };
    const located = (edit: Edit): Edit => replace(site.locate(edit), edit.text);
    const changes = this.respellingsOf(code, ({ start }) => !isReplaced(start));
    const marks = this.marksOf(code, (at) =>
      isReplaced(at) ? fateOf(site.unit.toFileOffset(at), this.edits) : fateOf(at, changes),
    );
    const carried = new Set([...this.edits, ...this.trailing].flatMap((edit) => this.commentsIn(edit)));
    const lost = code.commentMarks.filter(
      ({ at, role, comment }) => role === "comment" && isReplaced(at) && !carried.has(comment),
    );
    const edits = [
      ...this.types.imports(),
      ...this.trailing,
      ...lost.map((one) => this.rescued(one)),
      ...this.edits,
      ...changes.map(located),
    ];

    const expected = [];
    const allowed: Allowed[] = [];
    let markLength = 0;
    for (const match of applyEdits(site.text, [...edits, ...marks.map(located)]).matchAll(MARK)) {
      const [mark, offset] = [this.marked[Number(match[1])], match.index - markLength];
      if (mark && "topic" in mark) expected.push({ offset, decision: mark });
      else if (mark?.directive) allowed.push({ ...mark, directive: mark.directive, at: offset });
      markLength += match[0].length;
    }
    return { edits: edits.map((edit) => replace(edit, unmarked(edit.text))), expected, allowed };
  }

  /** A comment in code that goes gets a line above it, or below it if the new code holds an earlier one. */
  private rescued(mark: CommentMark): Edit {
    const { text } = this.site;
    const comment = this.mark(mark) + this.site.textOf(mark.comment);
    let { start } = this.site.locate(mark.comment);
    const holder = this.edits.find((one) => covers(one, start));
    const isEarlier = (one: Span): boolean => one.start < mark.at && this.code.item.comments.includes(one);
    if (holder && this.commentsIn(holder).some(isEarlier)) return this.below(holder, comment);
    for (let edit; (edit = this.edits.find((one) => one.start < start && start < one.end));)
      start = lineStartAt(text, edit.start);
    return insert(start, indentAt(text, start) + comment + lineEndOf(text));
  }

  private below({ start, end }: Span, comment: string): Edit {
    const { site, code } = this;
    const [lineEnd, newLine] = [lineEndAt(site.text, end), newLineAt(site.text, start)];
    // A comment that ends the line came after this one.
    const last = code.item.comments.map((one) => site.locate(one)).find((one) => one.end === lineEnd);
    return last ? insert(last.start, comment + newLine) : insert(lineEnd, newLine + comment);
  }

  private commentsIn({ text }: Edit): Span[] {
    const marks = Array.from(text.matchAll(MARK), ([, index]) => this.marked[Number(index)]);
    return marks.flatMap((mark) => (mark && "role" in mark && mark.role === "comment" ? [mark.comment] : []));
  }

  private respellingsOf(code: CheckedCode, isWanted: (edit: Edit) => boolean): Edit[] {
    const wanted = (this.respellings.get(code) ?? []).filter(isWanted);
    const outermost: Edit[] = [];
    for (const edit of wanted.reverse().sort((a, b) => a.start - b.start || b.end - a.end))
      if (edit.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(edit);
    return outermost;
  }

  /** New code stands under the directive of the code that it replaces, but takes over none of its decisions. */
  private marksOf(code: CheckedCode, fateAt: (at: number) => Fate): Edit[] {
    const stays = ({ at, role }: CommentMark): boolean =>
      role === "comment" ? fateAt(at) === "kept" : fateAt(at) !== "gone";
    return [...code.commentMarks.filter(stays), ...code.decisions.filter(({ at }) => fateAt(at) === "kept")].map(
      (one) => insert(one.at, this.mark(one)),
    );
  }

  private mark(what: Decision | CommentMark): string {
    return markOf(this.marked.push(what) - 1);
  }
}

/** The lineage of the outermost parentheses that hold nothing but the last node. */
export function withGroups(lineage: Lineage): Lineage {
  const holder = lineage.findLastIndex(({ node }, depth) => depth < lineage.length - 1 && !("inner" in node));
  return lineage.slice(0, holder + 2);
}

/** Replaces the last node and the parentheses around it, and writes those that the snippet needs. */
export function expressionEdit({ item: { text, node: root } }: CheckedCode, lineage: Lineage, snippet: string): Edit {
  const outer = withGroups(lineage);
  const node = outer.at(-1)?.node ?? root;
  const gap = (offset: number): string => (/\w/.test(text.charAt(offset)) ? " " : "");
  return replace(node, gap(node.start - 1) + fit(snippet, slotAt(outer)) + gap(node.end));
}
