import { displayEffects } from "../../types/effects.ts";
import type { Contract, Cost } from "../costs.ts";
import type { Link, Violation } from "../effects.ts";
import type { Wording } from "../findings.ts";
import { code } from "./phrases.ts";

/** Completes "… but it …". */
function deed(cost: Cost): string {
  const name = code(cost.name);
  switch (cost.kind) {
    case "inferred":
      return `calls ${name}`;
    case "builtIn":
      return `calls ${name}, which is ${code(displayEffects(cost.effects))}`;
    case "written":
      return `calls ${name}, which is written ${code(`is ${displayEffects(cost.effects)}`)}`;
    case "value":
      return `calls ${name}, a function value that may have any effect`;
    case "interface":
      return `calls ${name}, whose interface writes no effect and so permits any`;
    case "higherOrder":
      return `passes on ${name}, which itself takes a function and so may have any effect`;
    case "store":
      return `stores into ${name}, which is \`alloc\``;
    case "captured":
      return `assigns the captured ${name}, which is \`alloc\``;
  }
}

export function effectViolation(
  { owner, written, clause }: Contract,
  { site, cost, effects }: Violation,
  chain: readonly Link[],
): Wording {
  const source = chain.at(-1)?.cost;
  const inferred =
    cost.kind === "inferred"
      ? `, which is ${code(displayEffects(effects))}${source ? ` because of ${code(source.name)}` : ""}`
      : "";
  const isOwn = cost.span.start === site.span.start;
  const what =
    isOwn || cost.kind === "higherOrder"
      ? `${deed(cost)}${inferred}`
      : `${deed(cost)}${inferred}, by way of ${code(site.name)}`;
  if (owner.kind !== "function" && owner.kind !== "lambda") {
    return { code: "comptime", message: `this is evaluated while checking and must be pure, but it ${what}` };
  }
  const subject = owner.kind === "lambda" ? "this lambda" : code(owner.name);
  const help = `write ${code(`is ${displayEffects(written | effects)}`)} on ${subject}, or leave its effects to be inferred`;
  return {
    code: "effect_violation",
    message: `${subject} is written ${code(`is ${displayEffects(written)}`)}, but it ${what}`,
    help,
    cause: clause && { kind: "effects", clause, needed: written | effects },
  };
}

export function linkNote({ caller, cost }: Link): string {
  return `${code(caller.name)} ${deed(cost)}`;
}

export function passedNote(cost: Cost): string {
  return `here it ${deed(cost)}`;
}
