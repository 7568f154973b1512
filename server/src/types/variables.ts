import { union, UNKNOWN } from "./constructors.ts";
import { isSolved, mapLeaves, settle } from "./substitute.ts";
import { HAS_VARIABLE, type Type, type Variable } from "./type.ts";

/** What `type` stands for so far: itself, unless it is a bound variable. */
export function followed(type: Type): Type {
  while (type.kind === "variable" && type.binding) type = type.binding;
  return type;
}

/** The last variable on the way from `type` to what it stands for. */
export function lastVariable(type: Type): Variable | undefined {
  if (type.kind !== "variable") return undefined;
  while (type.binding?.kind === "variable") type = type.binding;
  return type;
}

export function freeVariables(type: Type): Variable[] {
  const free: Variable[] = [];
  settle(type, (variable) => (free.push(variable), variable));
  return free;
}

/** The variables in `type`, bound or free, that something is wrong with. */
export function troubledVariables(type: Type): Variable[] {
  const troubled: Variable[] = [];
  mapLeaves(type, HAS_VARIABLE, (leaf, map) => {
    if (leaf.kind !== "variable") return leaf;
    if (leaf.trouble && !leaf.excused && (leaf.binding ?? UNKNOWN) === UNKNOWN) troubled.push(leaf);
    return leaf.binding ? map(leaf.binding) : leaf;
  });
  return troubled;
}

/** Binds with an occurs check: a variable that would contain itself becomes poison, and remembers why. */
export function bind(variable: Variable, type: Type): void {
  if (followed(type) === variable || !isSolved(type)) return;
  variable.binding = undefined;
  const inside = freeVariables(type);
  if (inside.includes(variable)) {
    variable.trouble = "infinite";
    variable.binding = UNKNOWN;
    return;
  }
  for (const other of inside) other.level = Math.min(other.level, variable.level);
  const target = followed(type);
  if (target.kind === "variable") target.trouble ??= variable.trouble;
  variable.binding = variable.tested && target.kind !== "variable" ? union([type, variable.tested]) : type;
}
