import type { Bindings, Body, Local } from "../../binder/bindings.ts";
import type { FlowNode } from "../../binder/flow-graph.ts";
import type * as ast from "../../syntax/ast.ts";
import { touches, type Span } from "../../text/span.ts";
import { UNKNOWN, VOID } from "../../types/constructors.ts";
import type { Declaration, Type } from "../../types/type.ts";
import type { Callable, Contract, Site } from "../costs.ts";
import { checkpointOf, type Findings, type Note, type Wording } from "../findings.ts";
import { FlowAnalysis } from "../flow/analysis.ts";
import type { Resolver } from "../resolver.ts";
import type { FunctionInfo, ItemSymbol } from "../symbols.ts";
import type { Guesses } from "./guesses.ts";
import type { Reading } from "./places.ts";

/** The type expected of an expression, which flows inward. */
export interface Want {
  readonly type: Type;
  /** `hint` only steers; `strict` is reported if it is not met; `dropped` means that the value is not used. */
  readonly mode: "hint" | "strict" | "dropped";
  /** The value is what the function returns. */
  readonly isResult?: boolean;
  /** The dotted path of the record field that it is for. */
  readonly field?: string | undefined;
}

export const DROPPED: Want = { type: VOID, mode: "dropped" };
export const strict = (type: Type): Want => ({ type, mode: "strict" });
export const hint = (type: Type): Want => ({ type, mode: "hint" });

export interface LocalInfo {
  readonly type: Type;
  /** The literal type that an immutable variable also fits. */
  readonly exact?: Type | undefined;
  readonly callable?: Callable | undefined;
  /** The literal that it was declared with, if later uses still decide its type. */
  readonly literal?: ast.Sequence | undefined;
  /** Its uses had a say in its type. */
  readonly fromUses?: boolean;
}

/** The function, lambda, constant or script whose body is being checked. */
export interface Frame {
  readonly kind: "function" | "script" | "constant";
  readonly name: string;
  /** Where a missing return is reported. */
  readonly heading: Span;
  readonly body: Body;
  readonly want: Want | undefined;
  readonly returned: Type[];
  /** What each `?` returns. */
  readonly failures: { readonly span: Span; readonly declaration: Declaration; readonly failure: Type }[];
  readonly sites: Site[];
}

/** The state of one pass over one item's body. */
export class Context {
  readonly flow: FlowAnalysis;
  readonly readings = new Map<ast.Expr, Reading>();
  readonly callables = new Map<ast.Expr, Callable>();
  /** The one variant that each `North` or `Side.North` is, though its type may be the whole enum. */
  readonly variants = new Map<ast.Expr, Type>();
  /** The types of the expressions that a predicate may return. */
  readonly outcomes = new Map<ast.Expr, Type>();
  /** Links of a long chain that were checked ahead, to keep the recursion shallow. */
  readonly checkedAhead = new Map<ast.Expr, Type>();
  readonly contracts: Contract[] = [];
  /** Calls of `open` and deferred calls of `close`, which each block takes back out when it ends. */
  readonly handles: { readonly call: ast.Call; readonly action: "open" | "close" }[] = [];
  /** Set inside a loop: whether the outermost one has to go round again. */
  loop: { changed: boolean } | undefined;
  inDeadCode = false;
  /** The expression before the `.` or `[` that is being checked. Nobody reads its parts from its type. */
  owner: ast.Expr | undefined;
  /** How many are under way, one inside the other. */
  suppositions = 0;
  /** The values of arithmetic on literals. */
  folded: Map<ast.Expr, bigint> | undefined;
  private readonly locals: (LocalInfo | undefined)[] = [];

  constructor(
    readonly item: ast.Item,
    readonly bindings: Bindings,
    public names: Resolver,
    readonly findings: Findings,
    readonly guesses: Guesses,
    public frame: Frame,
    /** The signatures assumed for the functions that are being inferred together with this one. */
    readonly assumed: (symbol: ItemSymbol) => FunctionInfo | undefined,
  ) {
    this.flow = new FlowAnalysis(bindings);
    const variable = (name: ast.Name): Type | undefined => {
      const local = bindings.typeQueries.get(name);
      return local && this.locals[local.id]?.type;
    };
    if (bindings.typeQueries.size > 0) this.names = names.knowing({ variable });
  }

  /** Reports, and gives the poison that the failed expression has. */
  report(span: Span, wording: Wording, related?: readonly Note[]): Type {
    this.findings.report(span, wording, related);
    return UNKNOWN;
  }

  textOf({ start, end }: Span): string {
    return this.item.text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, " ");
  }

  infoOf(local: Local): LocalInfo {
    return this.locals[local.id] ?? { type: UNKNOWN };
  }

  declare(name: ast.Name, info: LocalInfo): Local | undefined {
    const local = this.bindings.declarations.get(name);
    if (!local) return undefined;
    this.locals[local.id] = info;
    this.findings.refer(name, { kind: "local", local, type: info.type });
    return local;
  }

  /** Whether the parser had to guess here. */
  isGuessed(span: Span): boolean {
    return this.item.guessed.some((line) => touches(line, span.start));
  }

  /** After a `match` that lacks an arm, what seems dead may be just what that arm would reach. */
  followsIncompleteMatch({ start }: Span): boolean {
    return this.findings.problems.some(({ code, span }) => code === "non_exhaustive" && span.start < start);
  }

  isDead(point: FlowNode | undefined): boolean {
    return point !== undefined && this.flow.at(point).reach === "dead";
  }

  /** Returns the way to forget all that is found from now on. */
  checkpoint(): () => void {
    const { frame, inDeadCode } = this;
    const lists = [frame.returned, frame.failures, frame.sites, this.contracts, this.handles, this.flow.losses];
    const forgetLists = checkpointOf(lists);
    const forgetFindings = this.findings.checkpoint();
    return () => {
      forgetLists();
      this.inDeadCode = inDeadCode;
      forgetFindings();
    };
  }

  /** Checks a part under some supposition, and leaves no trace of it. */
  suppose<Result>(part: object, work: () => Result): Result {
    const { loop, guesses } = this;
    const { supposing } = guesses;
    const forget = this.checkpoint();
    this.loop = undefined;
    guesses.supposing = true;
    this.suppositions++;
    const result = this.flow.aside(part, work);
    this.suppositions--;
    guesses.supposing = supposing;
    this.loop = loop;
    forget();
    return result;
  }
}
