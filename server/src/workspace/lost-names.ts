// While the name of a declaration is being retyped, its uses have nothing to refer to. That is one mistake, which the
// syntax error reports, so each missing name excuses one unknown name.
import type { Problem } from "../checker/findings.ts";
import type { Unit } from "./unit.ts";

/** A stray sign has pushed it out of column 0, so it is no item. */
const DISPLACED_ITEM = /^[^\w\s/]{1,2} ?(?:pub )?(?:fn|struct|enum|interface|type|const) (\w+)/gm;

export function problemsExcusedByLostNames(units: readonly Unit[]): Set<Problem> {
  const excused = new Set<Problem>();
  const unknownIn = (unit: Unit): Problem[] =>
    unit.report().findings.problems.filter((one) => one.unknown && !excused.has(one));
  for (const unit of units) {
    const { node, lostNames, errors } = unit.item();
    // A declaration that lacks more than its name is new, so nothing uses it yet.
    for (const gap of errors.length === 1 ? lostNames.filter((one) => isFollowedByMore(unit, one.end)) : []) {
      const isItem = "name" in node && node.name.start === gap.start;
      // A gap that is not empty is the keyword of a type that was declared in a body, and skipped.
      const isType = isItem ? node.kind !== "function" && node.kind !== "const" : gap.end > gap.start;
      const inScope = isItem
        ? units.flatMap(unknownIn)
        : unknownIn(unit).filter(({ span }) => span.start > gap.start && unit.item().text[span.end] !== "(");
      const name = mostUsed(inScope.filter(({ code }) => (code === "unknown_type") === isType));
      for (const problem of inScope) if (problem.unknown === name) excused.add(problem);
    }
  }
  const displaced = new Set(units.flatMap(displacedNamesIn));
  for (const problem of displaced.size > 0 ? units.flatMap(unknownIn) : [])
    if (displaced.has(problem.unknown)) excused.add(problem);
  return excused;
}

function displacedNamesIn(unit: Unit): (string | undefined)[] {
  const { text, errors } = unit.item();
  return errors.length > 0 ? Array.from(text.matchAll(DISPLACED_ITEM), ([, name]) => name) : [];
}

function isFollowedByMore(unit: Unit, offset: number): boolean {
  return /^[ \t]*[^\s/]/.test(unit.item().text.slice(offset, offset + 80));
}

function mostUsed(problems: readonly Problem[]): string | undefined {
  const counts = new Map<string | undefined, number>();
  for (const { unknown } of problems) counts.set(unknown, (counts.get(unknown) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
