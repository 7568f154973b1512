import type { Bindings, Local } from "../../binder/bindings.ts";
import type { Details, Referent } from "../../checker/details.ts";
import { isTypeSymbol } from "../../checker/symbols.ts";
import type { Name } from "../../syntax/ast.ts";
import { examplesOf } from "../../syntax/examples.ts";
import { childrenOf, type Syntax } from "../../syntax/walk.ts";
import type { Type } from "../../types/type.ts";
import { detailsOf, type Unit } from "../../workspace/unit.ts";
import { globalOf, type Global } from "./globals.ts";
import { isInScope, localsByName } from "./scopes.ts";
import { BROKEN } from "./shapes.ts";
import { isExpression, partsFirst, termOf, type Term } from "./terms.ts";

/** One unit as terms, with what the checker knows of them. It is checked only once a name or a type is in question. */
export class Code {
  /** Its doc examples, and then its own expressions. */
  readonly roots: readonly Term[];
  private readonly damaged = new Set<Term>();
  private checked: Details | undefined;
  private locals: ReadonlyMap<Name, Local> | undefined;

  constructor(readonly unit: Unit) {
    const item = unit.item();
    const examples = examplesOf(item).map(({ node }): Syntax => ({ sort: "expr", node: node.value }));
    const own = childrenOf({ sort: "item", node: item.node }).filter(({ sort }) => sort === "expr");
    this.roots = [...examples, ...own].map((root) => termOf(root, item.text));
    const mayBeDamaged = item.errors.length > 0 || examplesOf(item).some(({ errors }) => errors.length > 0);
    for (const term of mayBeDamaged ? this.roots.flatMap(partsFirst) : [])
      if (term.label === BROKEN || term.parts.some((part) => this.damaged.has(part))) this.damaged.add(term);
  }

  get details(): Details {
    return (this.checked ??= detailsOf(this.unit));
  }

  /** Whether a metavariable can stand for it, as none can for the `lib` of `lib.f` or the `Shape` of `Shape.Dot`. */
  isValue(term: Term): boolean {
    return isExpression(term) && !this.damaged.has(term) && !this.isQualifier(term);
  }

  localOf({ name }: Term): Local | undefined {
    return name && (this.locals ??= localsByName(...this.bindings())).get(name);
  }

  hasVariable(at: Term, name: string): boolean {
    return this.bindings().some((bindings) => isInScope(bindings, at, name));
  }

  /** The item or the variant that a name or a dotted path stands for. */
  globalOf(term: Term): Global | undefined {
    const [owner] = term.parts;
    const global = globalOf(this.referentOf(term));
    return global && (!owner || this.isQualifier(owner)) ? global : undefined;
  }

  /** As narrowed. */
  typeOf({ expr }: Term): Type | undefined {
    return expr && this.details.typed(expr)?.type;
  }

  referentOf({ name }: Term): Referent | undefined {
    return name && this.details.referentOf(name);
  }

  private isQualifier(term: Term): boolean {
    const referent = this.referentOf(term);
    return referent?.kind === "namespace" || (referent?.kind === "item" && isTypeSymbol(referent.symbol));
  }

  private bindings(): Bindings[] {
    const { body, examples } = this.details;
    return [body, ...examples.map((example) => example.body)].flatMap((one) => one?.bindings ?? []);
  }
}
