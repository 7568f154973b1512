import type { Machine } from "../machine.ts";
import { OPERATIONS } from "../operations.ts";
import { abandon } from "../faults.ts";
import type { Root, Source } from "../source.ts";
import type { Callable } from "../values.ts";
import { BUDGET, Code, MACHINE, type Mode } from "./code.ts";
import { compileRoot } from "./functions.ts";

type Routine = (machine: Machine) => Callable;

/** For each source and mode, what has been compiled of it. */
const routines = new WeakMap<Source, Map<Root, Routine>[]>();

export function compile(source: Source, root: Root, machine: Machine): Callable {
  const { world, observer } = machine.options;
  const mode = { isChecking: !world, isObserved: observer !== undefined, maxDepth: machine.budget.limits.depth };
  const byMode = routines.get(source) ?? [];
  const known = (byMode[Number(mode.isChecking) + 2 * Number(mode.isObserved)] ??= new Map<Root, Routine>());
  const routine = known.get(root) ?? translate(source, root, mode);
  routines.set(source, byMode);
  known.set(root, routine);
  return routine(machine);
}

function translate(source: Source, root: Root, mode: Mode): Routine {
  if (!isWhole(source, root)) return () => abandon;
  const code = new Code(source, mode);
  const entry = compileRoot(code, root);
  const { constants, sites } = code;
  const body = [
    `"use strict"; const { ${Object.keys(OPERATIONS)} } = operations, ${BUDGET} = ${MACHINE}.budget;`,
    ...constants.map((_, index) => `const k${index} = constants[${index}](${MACHINE});`),
    code.declarations(),
    ...code.lines,
    `return ${entry};`,
  ];
  const instantiate = new Function("operations", "constants", "sites", MACHINE, body.join("\n"));
  return (machine) => instantiate(OPERATIONS, constants, sites, machine);
}

/** After a syntax error the tree is only a guess at what was meant. */
function isWhole({ item }: Source, root: Root): boolean {
  if (root === item.node || (item.node.kind === "const" && root === item.node.value)) return item.errors.length === 0;
  const doubts = [...item.errors.map(({ span }) => span), ...item.guessed];
  return doubts.every(({ start, end }) => end < root.start || start > root.end);
}
