// Whether fixing by a project's rules comes to an end, and to the same end in any order.
import type { Diagnostic } from "../../text/diagnostic.ts";
import type { Module } from "../../workspace/module.ts";
import type { RuleSetting } from "../../workspace/settings/rules.ts";
import { print, withParts } from "./printing.ts";
import { quote } from "./quote.ts";
import { isMetavariable, MAX_DEPTH, type Rewrite } from "./template.ts";
import { depthOf, isExpression, keyOf, subterms, type Term } from "./terms.ts";
import { substituted, Unifier } from "./unification.ts";

const MAX_ROUNDS = 20;
/** A term that has grown past this is taken never to settle. */
const MAX_SIZE = 5000;

export type RewritingRule = Rewrite & { readonly setting: RuleSetting };

/** A rule whose metavariables are its own. */
interface Equation {
  readonly setting: RuleSetting;
  readonly from: Term;
  readonly to: Term;
}

export class RuleConflicts {
  private readonly unifier: Unifier;
  private readonly equations: readonly Equation[];
  private copies = 0;

  constructor(
    private readonly path: string,
    private readonly rules: readonly RewritingRule[],
    prelude: Module,
  ) {
    this.unifier = new Unifier(prelude);
    this.equations = rules.map((rule) => this.copyOf(rule));
  }

  diagnostics(): Diagnostic[] {
    const loops = this.rules.map((rule) => this.loopOf(this.copyOf(rule)));
    // A rule that does not settle has no result to compare.
    const settling = this.rules.filter((_, index) => !loops[index]);
    const [outers, inners] = [settling.map((rule) => this.copyOf(rule)), settling.map((rule) => this.copyOf(rule))];
    const overlaps = outers.flatMap((later, index) =>
      inners.slice(0, index + 1).map((earlier) => this.overlapOf(later, earlier)),
    );
    return [...loops, ...overlaps].flatMap((one) => one ?? []);
  }

  private copyOf({ setting, pattern, replacement }: RewritingRule): Equation {
    const copy = this.copies++;
    const metavariables = pattern.terms.filter(isMetavariable);
    const renamed = new Map(metavariables.map((term) => [term.label, { ...term, label: `${term.label}#${copy}` }]));
    for (const [label, constraint] of pattern.constraints) this.unifier.constrain(`${label}#${copy}`, constraint);
    return { setting, from: substituted(pattern.root, renamed), to: substituted(replacement.root, renamed) };
  }

  private loopOf({ setting, to }: Equation): Diagnostic | undefined {
    const applied = new Set<RuleSetting>();
    if (this.settled(to, applied)) return undefined;
    const others = [...applied].filter((other) => other !== setting);
    const names = others.map(({ name }) => `\`${name.text}\``).join(", ");
    const cause =
      others.length === 0 ? "it keeps matching its own replacement" : `its replacement goes on through ${names}`;
    const message = `the rule \`${setting.name.text}\` has not settled after ${MAX_ROUNDS} rounds: ${cause}`;
    const help = "narrow a pattern, for example with a type, or leave out a `replace`";
    return this.warning("rule_loop", setting, others, message, help);
  }

  private overlapOf(later: Equation, earlier: Equation): Diagnostic | undefined {
    const fork = this.forkOf(earlier, later) ?? this.forkOf(later, earlier);
    if (!fork) return undefined;
    const [code, one, other] = fork.map((term) => quote(print(term)));
    const [first, second] = [earlier.setting, later.setting];
    const who =
      first === second
        ? `the rule \`${first.name.text}\` overlaps itself`
        : `the rules \`${first.name.text}\` and \`${second.name.text}\` overlap`;
    const message = `${who} with different results: ${code} becomes ${one} or ${other}`;
    const help = "narrow a pattern, or add a rule that turns one result into the other";
    return this.warning("rule_overlap", second, first === second ? [] : [first], message, help);
  }

  /** Code that `outer` matches as a whole and `inner` somewhere, with the two ends that it can come to. */
  private forkOf(outer: Equation, inner: Equation): Term[] | undefined {
    for (const spot of subterms(outer.from)) {
      if (!isExpression(spot) || (isMetavariable(spot) && spot !== outer.from)) continue;
      const values = this.unifier.unify(spot, inner.from);
      if (!values) continue;
      const swapped = (term: Term): Term => (term === spot ? inner.to : withParts(term, term.parts.map(swapped)));
      const [one, other] = [outer.to, swapped(outer.from)].map((term) => this.settled(substituted(term, values)));
      if (one && other && keyOf(one) !== keyOf(other)) return [substituted(outer.from, values), one, other];
    }
    return undefined;
  }

  /** What is left when no rule matches any more, if it comes to that. */
  private settled(start: Term, applied = new Set<RuleSetting>()): Term | undefined {
    let term = start;
    for (let round = 0; round <= MAX_ROUNDS; round++) {
      const budget = { size: MAX_SIZE, rewrites: 0 };
      term = this.afterRound(term, applied, budget);
      if (budget.size < 0 || depthOf(term) > MAX_DEPTH) return undefined;
      if (budget.rewrites === 0) return term;
    }
    return undefined;
  }

  /** Each outermost match is rewritten, and those in the code that it captures. */
  private afterRound(term: Term, applied: Set<RuleSetting>, budget: { size: number; rewrites: number }): Term {
    if (--budget.size < 0) return term;
    const next = (part: Term): Term => this.afterRound(part, applied, budget);
    for (const { setting, from, to } of isExpression(term) ? this.equations : []) {
      const values = this.unifier.match(from, term);
      if (!values) continue;
      applied.add(setting);
      budget.rewrites++;
      return substituted(
        to,
        isMetavariable(from) ? values : new Map([...values].map(([name, one]) => [name, next(one)])),
      );
    }
    return withParts(term, term.parts.map(next));
  }

  private warning(
    code: string,
    rule: RuleSetting,
    others: readonly RuleSetting[],
    message: string,
    help: string,
  ): Diagnostic {
    const related = others.map(({ name }) => ({
      path: this.path,
      span: name.span,
      message: `\`${name.text}\` is here`,
    }));
    return { code, severity: "warning", span: rule.name.span, message, help, related, unnecessary: false };
  }
}
