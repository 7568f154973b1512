import type { Local } from "../../binder/bindings.ts";
import type { Expr, NameExpr } from "../../syntax/ast.ts";
import { list, UNKNOWN, UNSOLVED } from "../../types/constructors.ts";
import { apparentMembers, membersOf, soleMember } from "../../types/members.ts";
import { isSubtype } from "../../types/subtype.ts";
import { HAS_POISON, type Type } from "../../types/type.ts";
import { functionOf, itemCallable } from "../calls/callee.ts";
import { variantValue } from "../calls/variants.ts";
import { runtimeVariable } from "../messages/evaluation.ts";
import type { Context, Want } from "./context.ts";
import { resolveGlobal, type Global } from "./globals.ts";
import { exactIfWanted } from "./literals.ts";
import { isEmpty } from "../flow/fact.ts";
import { readLocal, shown, valueType } from "./places.ts";

export function checkName(c: Context, name: NameExpr, want: Want | undefined): Type {
  const use = c.bindings.uses.get(name);
  if (!use) return globalValue(c, name, resolveGlobal(c, name, want?.type) ?? { kind: "poison" }, want);
  const { local, at } = use;
  if (want && needsList(c, local, want.type)) becomeList(c, local, want.type);
  const { type, exact, callable } = c.infoOf(local);
  const reading = readLocal(c, local, type, c.flow.at(at));
  if (c.findings.detailed) c.findings.refer(name, { kind: "local", local, ...shown(reading) });
  if (c.bindings.runtimeUses.has(name)) return c.report(name, runtimeVariable(name.text));
  c.readings.set(name, reading);
  if (callable) c.callables.set(name, callable);
  if (c.owner === name && !isEmpty(reading.fact)) return type;
  const value = valueType(reading, want);
  return value === type ? exactIfWanted(type, exact, want) : value;
}

function needsList(c: Context, local: Local, expected: Type): boolean {
  const { literal, type } = c.infoOf(local);
  return (
    literal !== undefined &&
    apparentMembers(expected).some((one) => one.kind === "list" && !one.view) &&
    !isSubtype(type, expected)
  );
}

/** From here on the variable is a list, and in the next pass it is one from its declaration. */
export function becomeList(c: Context, local: Local, expected: Type = UNSOLVED): void {
  const { literal, type } = c.infoOf(local);
  if (!literal || type.kind !== "array" || c.guesses.frozen) return;
  const natural = list(type.element);
  const wanted = membersOf(expected).find((one) => one.kind === "list" && !one.view);
  // `[1, 2]` stays a list of i64 whatever it is used as, but an inner `[…]` or a tag has no type of its own to keep.
  const adapts = wanted?.kind === "list" && !(wanted.flags & HAS_POISON) && !isSubtype(type.element, wanted.element);
  const chosen = adapts && soleMember(type.element)?.kind !== "primitive" ? wanted : natural;
  c.guesses.makeList(literal, chosen);
  c.declare(local.name, { type: chosen });
}

export function globalValue(c: Context, expr: Expr, global: Global, want: Want | undefined): Type {
  switch (global.kind) {
    case "poison":
      return UNKNOWN;
    case "const": {
      const { type, exact } = global.symbol.constant();
      return exactIfWanted(type, exact, want);
    }
    case "variant":
      return variantValue(c, expr, global.declaration, global.name.text, want);
    case "function": {
      const expected = want && apparentMembers(want.type).find((one) => one.kind === "function");
      const fitting =
        global.overloads.length > 1 &&
        expected &&
        global.overloads.find((one) => isSubtype(functionOf(c, one).type, expected));
      const symbol = fitting || global.overloads[0];
      if (!symbol) return UNKNOWN;
      c.findings.refer(global.name, { kind: "item", symbol });
      const info = functionOf(c, symbol);
      c.callables.set(expr, itemCallable(symbol, info, global.name));
      return info.broken ? UNKNOWN : info.type;
    }
  }
}
