// Checking the body of one item, in as many passes as its guesses need.
import { bindItem, type BodyItem } from "../../binder/binder.ts";
import type { Bindings } from "../../binder/bindings.ts";
import type { Item } from "../../syntax/ast.ts";
import { VOID } from "../../types/constructors.ts";
import type { Predicate, Type } from "../../types/type.ts";
import { Findings } from "../findings.ts";
import { code } from "../messages/phrases.ts";
import type { Resolver } from "../resolver.ts";
import { Context, DROPPED, strict, type Frame, type Want } from "./context.ts";
import { check } from "./expressions.ts";
import { checkFunctionBody, newFrame } from "./functions.ts";
import { Guesses } from "./guesses.ts";
import { checkPredicate } from "./predicates.ts";
import type { BodyDetails } from "../details.ts";
import { readLocal, shown } from "./places.ts";

/** What a body is checked against. */
export interface Premise {
  readonly params?: readonly Type[];
  readonly want?: Want | undefined;
  readonly predicate?: Predicate | undefined;
  readonly assumed?: Context["assumed"];
}

export interface CheckedBody {
  readonly context: Context;
  /** Of the constant's value, or of all that the function returns. */
  readonly type: Type;
}

export class BodyChecker {
  readonly bindings: Bindings;
  readonly findings: Findings;
  private readonly names: Resolver;

  constructor(
    private readonly item: Item,
    private readonly node: BodyItem,
    names: Resolver,
  ) {
    this.findings = names.findings ?? new Findings(false);
    this.names = names.with(this.findings);
    this.bindings = bindItem(node, this.names, item.text);
  }

  check(premise: Premise): CheckedBody {
    const guesses = new Guesses();
    for (const forget = this.findings.checkpoint(); ; forget()) {
      const checked = this.pass(premise, guesses);
      if (!guesses.isFinal) guesses.decide();
      // Poison stands for a reported error, so none may come from an error that only a discarded pass saw.
      else if (
        !this.findings.stumbled ||
        this.findings.hasErrors ||
        this.item.errors.length > 0 ||
        !guesses.blamePoison()
      ) {
        for (const [name, local] of this.bindings.typeQueries)
          this.findings.refer(name, { kind: "local", local, type: checked.context.infoOf(local).type });
        if (this.findings.details) this.findings.details.body = bodyDetails(checked.context);
        return checked;
      }
    }
  }

  pass({ params = [], want, predicate, assumed = () => undefined }: Premise, guesses: Guesses): CheckedBody {
    const { node } = this;
    const context = new Context(
      this.item,
      this.bindings,
      this.names,
      this.findings,
      guesses,
      this.frame(want),
      assumed,
    );
    if (node.kind !== "function")
      return {
        context,
        type: node.kind === "const" ? check(context, node.value, want) : check(context, node.body, DROPPED),
      };
    const type = checkFunctionBody(context, node, params);
    if (predicate) checkPredicate(context, node, params, predicate);
    return { context, type };
  }

  private frame(want: Want | undefined): Frame {
    const { node } = this;
    const { root } = this.bindings;
    if (node.kind === "script") return newFrame("script", "the script", node, root, strict(VOID));
    return newFrame(node.kind === "const" ? "constant" : "function", code(node.name.text), node.name, root, want);
  }
}

function bodyDetails(c: Context): BodyDetails {
  const { bindings } = c;
  return {
    bindings,
    sites: c.frame.sites,
    isDead: (statement) => c.isDead(bindings.points.get(statement)),
    variablesAt(node) {
      const spot = bindings.spots.get(node);
      if (!spot) return [];
      return spot.scope
        .visible(({ id }) => id < spot.nextLocal)
        .map((local) => {
          const declared = c.infoOf(local).type;
          return { local, declared, type: shown(readLocal(c, local, declared, c.flow.at(spot.at))).type };
        });
    },
  };
}
