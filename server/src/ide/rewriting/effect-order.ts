// Whether a rewrite keeps the number and the order of what its code does.
import { ACTS, ASSIGNS, LEAVES, MUTATES, READS, READS_SHARED, READS_VARIABLE } from "./behaviour.ts";
import { quote } from "./quote.ts";
import { LATER, type Step } from "./timeline.ts";

/** From each step of the pattern that has an effect to the step of the replacement that takes it over. */
type Heirs = Map<Step, Step>;

const hasEffect = ({ traits }: Step): boolean => (traits & (ACTS | LEAVES)) !== 0;
const isLater = ({ conditions }: Step): boolean => conditions.includes(LATER);
const isSame = (a: Step, b: Step): boolean => a.kind === b.kind && a.id === b.id;
const circumstancesOf = ({ conditions }: Step): string => [...new Set(conditions)].sort().join(" ");
/** The template's own `return` or `?` is what the rewrite is about, so only its place in the order matters. */
const isOwnExit = ({ kind, traits }: Step): boolean => kind === "own" && !(traits & ACTS);

function describe({ shown, traits }: Step): string {
  return `the ${traits & ACTS ? "effect of" : "early exit in"} ${quote(shown)}`;
}

function excludeEachOther(a: Step, b: Step): boolean {
  const opposite = (one: string): string => one.replace(/^[+-]/, (sign) => (sign === "+" ? "-" : "+"));
  return a.conditions.some((one) => opposite(one) !== one && b.conditions.includes(opposite(one)));
}

/** Completes "it would …", or gives nothing if the rewrite is harmless. */
export function effectHazard(before: readonly Step[], after: readonly Step[]): string | undefined {
  const heirs = heirsOf(before.filter(hasEffect), after.filter(hasEffect));
  return typeof heirs === "string" ? heirs : (reordering(heirs, after) ?? movedRead(heirs, before, after));
}

function heirsOf(before: readonly Step[], after: readonly Step[]): Heirs | string {
  const heirs: Heirs = new Map();
  const spare = new Set(after);
  for (const step of before) {
    const twins = [...spare].filter((other) => isSame(step, other));
    // One call may take the place of another, as `eprintln` does that of `println`.
    const isSubstitute = (other: Step): boolean =>
      step.kind === "own" && other.kind === "own" && !before.some((old) => isSame(old, other));
    const heir =
      twins.find((twin) => circumstancesOf(twin) === circumstancesOf(step)) ??
      twins[0] ??
      [...spare].find(
        (other) => isSubstitute(other) && isOwnExit(other) === isOwnExit(step) && isLater(other) === isLater(step),
      );
    if (heir) {
      heirs.set(step, heir);
      spare.delete(heir);
    }
    if (isOwnExit(step)) continue;
    if (!heir) return `drop ${describe(step)}`;
    if (isSame(step, heir) && circumstancesOf(step) !== circumstancesOf(heir))
      return step.conditions.length === 0
        ? `make ${describe(step)} conditional`
        : `change when ${describe(step)} happens`;
  }
  const repeated = before.find((step) => !isOwnExit(step) && [...spare].some((other) => isSame(step, other)));
  return repeated ? `repeat ${describe(repeated)}` : heirs;
}

function reordering(heirs: Heirs, after: readonly Step[]): string | undefined {
  const pairs = [...heirs];
  for (const [index, [step, heir]] of pairs.entries()) {
    for (const [later, itsHeir] of pairs.slice(index + 1)) {
      if (after.indexOf(itsHeir) < after.indexOf(heir) && !excludeEachOther(step, later))
        return `put ${describe(later)} before ${describe(step)}`;
    }
  }
  return undefined;
}

/** Each read must have seen the same changes as one of its kind did before. */
function movedRead(heirs: Heirs, before: readonly Step[], after: readonly Step[]): string | undefined {
  for (const read of after.filter(({ traits }) => traits & READS)) {
    const olds = before.filter((old) => isSame(old, read));
    if (olds.length === 0) continue;
    if (!olds.some((old) => isLater(old) === isLater(read)))
      return `change when ${quote(read.shown)} is read, and it can change`;
    const threats = (read.traits & READS_SHARED ? MUTATES : 0) | (read.traits & READS_VARIABLE ? ASSIGNS : 0);
    for (const [change, heir] of heirs) {
      if (!(change.traits & threats) || heir === read || excludeEachOther(heir, read)) continue;
      const follows = after.indexOf(heir) < after.indexOf(read);
      if (!olds.some((old) => before.indexOf(change) < before.indexOf(old) === follows))
        return `read ${quote(read.shown)} ${follows ? "after" : "before"} ${quote(change.shown)}, which may change it`;
    }
  }
  return undefined;
}
