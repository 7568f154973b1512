// Writes replacements in the place of their matches, those inside captured code too.
import type { Span } from "../../text/span.ts";
import { indentAt, matchAt, startsLine } from "../editing/lines.ts";
import { fittedInto, isLoose, type Expression } from "./parentheses.ts";
import { copied, joined, writtenFor, type Piece, type Rope, type Splice } from "./rope.ts";
import { placeComments, type Segment } from "./stray-comments.ts";
import { isMetavariable, type Template } from "./template.ts";
import { inTextOrder, type Term } from "./terms.ts";

/** A replacement that repeats a metavariable doubles the code at each level. */
const MAX_GROWTH = 1_000_000;

/** A match that may be rewritten. It holds nothing that an edit outdates. */
export interface Plan {
  readonly term: Term;
  readonly captures: ReadonlyMap<string, Term>;
  readonly spellings: ReadonlyMap<Term, string>;
  /** Set if the code keeps its layout, and only these names in it change. */
  readonly renamings: ReadonlyMap<Term, string> | undefined;
}

interface Written extends Expression {
  /** The same code less its last comment, which goes behind it if the line ends with the match. */
  readonly atLineEnd?: { readonly rope: Rope; readonly comment: string } | undefined;
}

/** For one unit. Spans count from its start. */
export class Splicer {
  /** Those whose code is in the result. The others overlap a match around them, or were dropped by it. */
  readonly used = new Set<Plan>();
  readonly tooLarge = new Set<Plan>();
  private readonly written = new Map<Term, Written>();
  private readonly inner = new Map<Plan, Plan[]>();
  private readonly plans: ReadonlyMap<Term, Plan>;

  /** Each plan comes before those inside it. */
  constructor(
    private readonly replacement: Template,
    plans: readonly Plan[],
    private readonly comments: readonly Span[],
    private readonly lineEnd: string,
  ) {
    this.plans = new Map(plans.map((plan) => [plan.term, plan]));
    for (const plan of plans.toReversed()) this.write(plan);
  }

  splices(roots: readonly Term[]): Splice[] {
    const outermost = roots.flatMap((root) => this.outermostIn(root));
    for (const plan of outermost) this.used.add(plan);
    for (const plan of this.used) for (const nested of this.inner.get(plan) ?? []) this.used.add(nested);
    return outermost.flatMap(({ term }) => this.spliceAt(term, true) ?? []);
  }

  /** In the order of the text. */
  private outermostIn(root: Term): Plan[] {
    const found = [];
    for (let pending = [root], next; (next = pending.pop());) {
      const plan = this.written.has(next) && this.plans.get(next);
      if (plan) found.push(plan);
      else for (const part of inTextOrder(next).reverse()) pending.push(part);
    }
    return found;
  }

  private spliceAt(term: Term, isOutermost = false): Splice | undefined {
    const written = this.written.get(term);
    const last = isOutermost && matchAt(/[ \t]*(?:[\r\n]|$)/y, term.text, term.span.end) !== undefined;
    if (!written?.atLineEnd || !last) return written && fittedInto(term, written);
    const splice = fittedInto(term, { ...written, rope: written.atLineEnd.rope });
    return { ...splice, rope: joined([splice.rope, writtenFor(term, ` ${written.atLineEnd.comment}`)]) };
  }

  /** The captured code, with the matches in it rewritten. */
  private copyOf(captured: Term, nested: Plan[]): Written {
    const splices = this.splicesIn(captured, nested);
    return this.written.get(captured) ?? { rope: copied(captured, splices), form: captured };
  }

  private splicesIn(captured: Term, nested: Plan[]): Splice[] {
    const plans = this.outermostIn(captured);
    for (const plan of plans) nested.push(plan);
    return plans.flatMap(({ term }) => this.spliceAt(term) ?? []);
  }

  private write(plan: Plan): void {
    const { term, renamings } = plan;
    const nested: Plan[] = [];
    const written = renamings ? this.renamed(plan, renamings, nested) : this.replaced(plan, nested);
    if (written.rope.text.length > term.span.end - term.span.start + MAX_GROWTH) return void this.tooLarge.add(plan);
    this.written.set(term, written);
    this.inner.set(plan, nested);
  }

  private renamed({ term, captures }: Plan, renamings: ReadonlyMap<Term, string>, nested: Plan[]): Written {
    const names = [...renamings].map(([{ span }, name]) => ({ ...span, rope: joined([writtenFor(term, name)]) }));
    const inner = [...captures.values()].flatMap((captured) => this.splicesIn(captured, nested));
    return {
      rope: copied(
        term,
        [...names, ...inner].sort((a, b) => a.start - b.start),
      ),
      form: term,
    };
  }

  private replaced(plan: Plan, nested: Plan[]): Written {
    const { term, captures } = plan;
    const { root, terms } = this.replacement;
    const own = (text: string): Piece => writtenFor(term, text);
    const { segments, holes } = this.segmentsOf(plan);
    const hasStrings = terms.some(({ expr }) => expr?.kind === "interpolation");
    const homeless = placeComments(term, this.comments, segments, hasStrings);
    let form = root;
    const parts = segments.flatMap(({ lead }, index) => {
      const hole = holes[index];
      const captured = hole && captures.get(hole.label);
      if (!captured) return [own(lead)];
      const copy = this.copyOf(captured, nested);
      if (hole === root) form = copy.form;
      const isWrapped = hole !== root && hole.outer.start === hole.span.start && isLoose(copy, hole.slot);
      return isWrapped ? [own(`${lead}(`), copy.rope, own(")")] : [own(lead), copy.rope];
    });
    const indent = indentAt(term.text, term.span.start) + (startsLine(term.text, term.span.start) ? "" : "    ");
    const after = (comments: readonly string[]): Rope =>
      joined([...comments.map((one) => own(one + this.lineEnd + indent)), ...parts]);
    const comment = homeless.at(-1);
    return {
      rope: after(homeless),
      form,
      atLineEnd: comment ? { rope: after(homeless.slice(0, -1)), comment } : undefined,
    };
  }

  /** The replacement's text, cut at its metavariables. */
  private segmentsOf({ term, captures, spellings }: Plan): { segments: Segment[]; holes: Term[] } {
    const { root, terms } = this.replacement;
    const own = (start: number, end: number): string => {
      const text = root.text.slice(start, end);
      return /[\r\n]/.test(text)
        ? text.replace(/\r\n?|\n/g, this.lineEnd + indentAt(term.text, term.span.start))
        : text;
    };
    const special = terms.filter((one) => isMetavariable(one) || spellings.has(one));
    special.sort((a, b) => a.span.start - b.span.start);
    const segments: Segment[] = [];
    let [lead, from] = ["", root.span.start];
    for (const next of special) {
      lead += own(from, next.span.start) + (spellings.get(next) ?? "");
      from = next.span.end;
      if (!isMetavariable(next)) continue;
      segments.push({ lead, captured: captures.get(next.label)?.span });
      lead = "";
    }
    segments.push({ lead: lead + own(from, root.span.end), captured: undefined });
    return { segments, holes: special.filter(isMetavariable) };
  }
}
