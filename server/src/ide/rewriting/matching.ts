import type { Local } from "../../binder/bindings.ts";
import type { Type } from "../../types/type.ts";
import type { Code } from "./code.ts";
import { fits, resolveConstraint } from "./constraints.ts";
import { denotes, isSameGlobal, spell } from "./globals.ts";
import { freePath, isBound, isMetavariable, type Template } from "./template.ts";
import { isAlike, isExpression, pairedParts, subterms, type Term } from "./terms.ts";

export interface Match {
  readonly term: Term;
  /** The code of each metavariable, where it first stands. */
  readonly captures: Map<string, Term>;
  /** The code of each term of the pattern. */
  readonly places: Map<Term, Term>;
  /** The code's variable for each that the pattern declares. */
  readonly variables: Map<Local, Local>;
}

/** Finds one pattern in one unit. */
export class Matcher {
  private readonly types = new Map<string, Type | string>();

  /** `itemNames` never mean a variable, even in a file that does not know them. */
  constructor(
    readonly pattern: Template,
    readonly code: Code,
    private readonly itemNames: ReadonlySet<string>,
  ) {}

  /** Each before those inside it. */
  all(): Match[] {
    return this.code.roots.flatMap(subterms).flatMap((term) => this.at(term) ?? []);
  }

  /** Whether a template means an item by this name, so that a variable of the same name only hides it. */
  meansItem(name: string): boolean {
    return this.itemNames.has(name) || spell([name], this.code.unit.file) !== undefined;
  }

  private at(term: Term): Match | undefined {
    const { root } = this.pattern;
    if (!isExpression(term) || !(isAlike(root, term) || isMetavariable(root) || (root.name && term.name)))
      return undefined;
    const match: Match = { term, captures: new Map(), places: new Map(), variables: new Map() };
    return this.matches(root, term, match) && this.code.isValue(term) ? match : undefined;
  }

  private matches(wanted: Term, term: Term, match: Match): boolean {
    match.places.set(wanted, term);
    if (isMetavariable(wanted)) return this.captures(wanted.label, term, match);
    if (isBound(wanted)) return this.binds(this.pattern.localOf(wanted), this.code.localOf(term), match);
    const path = term.name && freePath(wanted);
    const global = path && this.code.globalOf(term);
    if (global) return denotes(path, global, this.code.unit.file);
    if (!isAlike(wanted, term)) return false;
    const local = path && this.code.localOf(term);
    if (local) return !this.meansItem(local.name.text) && ![...match.variables.values()].includes(local);
    return pairedParts(wanted, term).every(([part, other]) => this.matches(part, other, match));
  }

  private captures(name: string, term: Term, { captures }: Match): boolean {
    const earlier = captures.get(name);
    if (!this.code.isValue(term) || (earlier && !this.isSame(earlier, term))) return false;
    if (earlier) return true;
    captures.set(name, term);
    const constraint = this.pattern.constraints.get(name);
    if (!constraint) return true;
    const wanted = this.types.get(name) ?? resolveConstraint(constraint, this.code.unit.file);
    this.types.set(name, wanted);
    return fits(this.code.typeOf(term), wanted);
  }

  private binds(wanted: Local | undefined, local: Local | undefined, { variables }: Match): boolean {
    if (!wanted || !local) return false;
    if (!variables.has(wanted)) variables.set(wanted, local);
    return variables.get(wanted) === local;
  }

  /** The same term with the same variables, apart from the names of those that it declares. */
  private isSame(first: Term, second: Term): boolean {
    const { code } = this;
    const renamed = new Map<Local, Local | undefined>();
    for (let pending: [Term, Term][] = [[first, second]], next; (next = pending.pop());) {
      const [a, b] = next;
      const [local, other] = [code.localOf(a), code.localOf(b)];
      const [global, rival] = [code.globalOf(a), code.globalOf(b)];
      if (local || other) {
        if (local && local.name === a.name && other?.name === b.name) renamed.set(local, other);
        if (!local || (renamed.get(local) ?? local) !== other) return false;
      } else if (global || rival) {
        if (!global || !rival || !isSameGlobal(global, rival)) return false;
      } else if (!isAlike(a, b)) return false;
      else for (const pair of pairedParts(a, b).reverse()) pending.push(pair);
    }
    return true;
  }
}
