// Keeps a rewrite to a helper out of that helper, where it would check and never return.
import type { Referent } from "../../checker/details.ts";
import type { ItemSymbol } from "../../checker/symbols.ts";
import { examplesOf } from "../../syntax/examples.ts";
import { touches, type Span } from "../../text/span.ts";
import { asWorkspaceSymbol, WorkspaceSymbol } from "../../workspace/symbol.ts";
import { detailsOf, type Unit } from "../../workspace/unit.ts";
import { functionsNamedBy } from "./callees.ts";
import type { Code } from "./code.ts";
import type { Match } from "./matching.ts";
import { isMetavariable, type Template } from "./template.ts";

export class Recursion {
  private readonly callees = new Map<ItemSymbol, readonly ItemSymbol[]>();
  private readonly reached = new Map<ItemSymbol, ReadonlySet<ItemSymbol>>();

  constructor(private readonly replacement: Template) {}

  /** Completes "it would …", or gives nothing if the match gains no way back to its own function. */
  hazard(match: Match, code: Code): string | undefined {
    const { unit } = code;
    if (!(unit instanceof WorkspaceSymbol) || isInExample(unit, match.term.span)) return undefined;
    const leadsBack = (symbol: ItemSymbol): boolean => this.reachedFrom(symbol).has(unit);
    const way = this.replacement.terms.flatMap((term) => functionsNamedBy(term, match, code)).find(leadsBack);
    if (!way) return undefined;
    const spelt = [...match.places].flatMap(([wanted, place]) => (isMetavariable(wanted) ? [] : [place]));
    if (spelt.flatMap((place) => functionOf(code.referentOf(place))).some(leadsBack)) return undefined;
    return `make \`${unit.name}\` call itself${way === unit ? "" : ` through \`${way.name}\``}`;
  }

  /** Itself included. */
  private reachedFrom(start: ItemSymbol): ReadonlySet<ItemSymbol> {
    const known = this.reached.get(start);
    if (known) return known;
    const reached = new Set([start]);
    for (const caller of reached) for (const callee of this.calleesOf(caller)) reached.add(callee);
    this.reached.set(start, reached);
    return reached;
  }

  private calleesOf(symbol: ItemSymbol): readonly ItemSymbol[] {
    if (symbol.file.isPrelude) return [];
    const unit = asWorkspaceSymbol(symbol);
    const callees =
      this.callees.get(symbol) ??
      detailsOf(unit).occurrences.flatMap(({ span, referent }) =>
        isInExample(unit, span) ? [] : functionOf(referent),
      );
    this.callees.set(symbol, callees);
    return callees;
  }
}

function functionOf(referent: Referent | undefined): ItemSymbol[] {
  return referent?.kind === "item" && referent.symbol.kind === "function" ? [referent.symbol] : [];
}

function isInExample(unit: Unit, { start }: Span): boolean {
  return examplesOf(unit.item()).some(({ node }) => touches(node.value, start));
}
