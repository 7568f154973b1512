// An array is a value, so storing into one makes a copy. A variable that is stored into remembers whether it holds a
// copy that nobody else has seen, and a loop of stores then copies once.
import type { Local } from "../../binder/bindings.ts";
import type { Name, Pattern } from "../../syntax/ast.ts";
import { linksOf, ungrouped } from "../../syntax/chains.ts";
import { op, type Code, type Js } from "./code.ts";

export const variableOf = ({ id }: Local): Js => `v${id}`;

const flags = new WeakMap<Local, Js | undefined>();

/** The flag that says so, if the variable has one. */
export function ownershipOf(local: Local): Js | undefined {
  if (flags.has(local)) return flags.get(local);
  const isStoredInto = local.assignments.some(
    ({ statement }) => linksOf(ungrouped(statement.target))[1]?.kind === "index",
  );
  flags.set(local, isStoredInto && local.mutable && !local.isShared ? `own${local.id}` : undefined);
  return flags.get(local);
}

/** `isGlance` means that the value is used up at once, and is kept by nobody. */
export function readVariable(code: Code, local: Local, isGlance: boolean): Js {
  if (!local.mutable) return variableOf(local);
  if (!isGlance) disown(code, local);
  return code.temporary(variableOf(local));
}

export function disown(code: Code, local: Local): void {
  const flag = ownershipOf(local);
  if (flag) code.line(`${flag} = false;`);
}

function declareVariable(code: Code, name: Name, value: Js): void {
  const local = code.localOf(name);
  if (!local) return;
  const flag = ownershipOf(local);
  code.line(`${local.mutable ? "let" : "const"} ${variableOf(local)} = ${value}${flag ? `, ${flag} = false` : ""};`);
}

/** The pattern of a `let` or a `for`, which always matches. */
export function destructure(code: Code, pattern: Pattern, value: Js): void {
  if (pattern.kind === "name") return declareVariable(code, pattern.name, value);
  if (pattern.kind !== "tuple") return;
  pattern.elements.forEach((element, index) =>
    destructure(code, element, code.attempt(element, op("position", value, `${index}`))),
  );
}
