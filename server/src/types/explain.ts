// Why a comparison failed. It is worked out only after a failure, so that the relation itself stays a plain yes or no.
import { nearestSpelling } from "../text/spelling.ts";
import { display } from "./display.ts";
import { displayEffects } from "./effects.ts";
import { boundOf, isGeneric, membersOf, soleMember } from "./members.ts";
import { overlaps } from "./overlap.ts";
import { fieldOf, fieldsOf } from "./parts.ts";
import { requirements, type Clash, type Step } from "./requirements.ts";
import { isMet, isSubtype } from "./subtype.ts";
import type { Type } from "./type.ts";

const MAX_STEPS = 100;

/** What is at fault, to follow "expected X, found Y". Nothing, when those two say it all. */
export function explain(source: Type, target: Type): string | undefined {
  const path: Step[] = [];
  const visited = new Set<string>();
  let culprit: Type | undefined;
  for (let [found, wanted] = [source, target]; ;) {
    const where = describe(path);
    const plain = path.length > 0 ? `${where} is ${display(found)}, not ${display(wanted)}` : undefined;
    const member = membersOf(found).find((one) => !isSubtype(one, wanted));
    if (!member || path.length > MAX_STEPS) return plain;
    const partly = membersOf(found).some((one) => isSubtype(one, wanted));
    if (path.length === 0 && (partly || (membersOf(found).length > 1 && closest(member, wanted)))) culprit = member;
    const about = (reason: string): string => (culprit ? `in ${display(culprit)}, ${reason}` : reason);

    const shape = isGeneric(member) ? (soleMember(boundOf(member)) ?? member) : member;
    const rival = closest(shape, wanted);
    const needed = rival && requirements(shape, rival);
    if (rival && needed && !Array.isArray(needed)) {
      const reason = word(needed, path, shape);
      if (reason) return about(reason + spellingHint(needed, shape, rival));
    }
    const unmet = Array.isArray(needed) ? needed.filter((one) => !isMet(one)) : [];
    const next =
      unmet.find((one) => !visited.has(`${one.source.id} ${one.target.id}`) && !recurs(one.source, source)) ?? unmet[0];
    if (!next) {
      if (!plain) return culprit && `it may be ${display(culprit)}`;
      return about(partly ? `${where} may be ${display(member)}, which is not ${display(wanted)}` : plain);
    }
    const key = `${next.source.id} ${next.target.id}`;
    if (visited.has(key)) return plain && about(plain);
    visited.add(key);
    path.push(next.step);
    if (next.invariant && isSubtype(next.source, next.target)) return about(invariance(path, next.source, next.target));
    if (next.step.kind === "parameter") {
      const reason = `${describe(path)} must take ${display(next.source)}, but takes ${display(next.target)}`;
      return about(reason);
    }
    [found, wanted] = [next.source, next.target];
  }
}

/** A part that leads back to the whole fails only because some other part does. */
function recurs(part: Type, whole: Type): boolean {
  return membersOf(part).some((member) => membersOf(whole).includes(member));
}

/** The member of `target` that the value was most likely meant to be. */
function closest(member: Type, target: Type): Type | undefined {
  const all = membersOf(target).flatMap((one) =>
    one.kind === "intersection" ? one.members.filter((part) => !isSubtype(member, part)) : [one],
  );
  const alike = all.filter((one) => {
    const needed = requirements(member, one);
    return Array.isArray(needed) || needed.kind !== "different";
  });
  if (alike.length <= 1) return alike[0];
  const likeness = (one: Type): number =>
    (fieldsOf(member) ?? []).reduce((score, { name, type }) => {
      const theirs = fieldOf(one, name)?.type;
      if (!theirs) return score;
      return score + (soleMember(theirs)?.kind !== "literal" ? 1 : overlaps(type, theirs) ? 100 : -100);
    }, 0);
  const best = alike.reduce((a, b) => (likeness(b) > likeness(a) ? b : a));
  return likeness(best) > 0 ? best : undefined;
}

const isData = ({ kind }: Step): boolean =>
  kind === "field" || kind === "position" || kind === "element" || kind === "value";

function dotted(path: readonly Step[]): string {
  const piece = (step: Step): string =>
    step.kind === "field" ? `.${step.name}` : step.kind === "position" ? `.${step.index}` : "[…]";
  return path
    .map(piece)
    .join("")
    .replace(/^\.(?=\D)/, "");
}

function describe(path: readonly Step[]): string {
  const last = path.at(-1);
  if (!last) return "it";
  const start = path.findLastIndex((step) => !isData(step)) + 1;
  const alone = start === path.length - 1 && (last.kind === "element" || last.kind === "value");
  const of = (text: string, rest: readonly Step[]): string => (rest.length > 0 ? `${text} of ${describe(rest)}` : text);
  if (isData(last) && !alone) return of(`\`${dotted(path.slice(start))}\``, path.slice(0, start));
  const rest = path.slice(0, -1);
  if (last.kind === "method") return of(`the method \`${last.name}\``, rest);
  return of(
    last.kind === "parameter"
      ? `parameter ${last.index + 1}`
      : `the ${last.kind === "claim" ? "type proved" : last.kind}`,
    rest,
  );
}

/** A field that only one side has may be a misspelling of one that only the other has. */
function spellingHint(clash: Clash, source: Type, target: Type): string {
  if (clash.kind !== "missingField" && clash.kind !== "extraField") return "";
  const isMissing = clash.kind === "missingField";
  const [has, lacks] = isMissing ? [target, source] : [source, target];
  const unmatched = (fieldsOf(lacks) ?? []).map(({ name }) => name).filter((name) => !fieldOf(has, name));
  const near = nearestSpelling(clash.name, unmatched);
  if (near === undefined) return "";
  const [meant, written] = isMissing ? [clash.name, near] : [near, clash.name];
  return `; did you mean \`${meant}\` for \`${written}\`?`;
}

function invariance(path: readonly Step[], source: Type, target: Type): string {
  const exactly = `${describe(path)} must be exactly ${display(target)}, not ${display(source)}`;
  return path.at(-1)?.kind === "claim"
    ? `${exactly}, since a false result rules it out too; \`implies\` accepts a narrower one`
    : `${exactly}, since others could store into it; a \`readonly\` view accepts a narrower one`;
}

function word(clash: Clash, path: readonly Step[], member: Type): string | undefined {
  const field = (name: string): string => describe([...path, { kind: "field", name }]);
  const subject = describe(path);
  const owner = path.length === 0 ? display(member) : subject;
  switch (clash.kind) {
    case "different":
      return undefined;
    case "view":
      return `${subject} is a \`readonly\` view, which cannot be written to`;
    case "arity":
      return `${subject} takes another number of arguments`;
    case "predicate":
      return `${subject} does not make the same claim about its argument`;
    case "bound":
      return `${subject} cannot be used at these types, which break a bound of its type parameters`;
    case "open":
      return `${subject} is an open record, which may have more fields`;
    case "missingField":
      return `the field ${field(clash.name)} is missing`;
    case "optionalField":
      return `the field ${field(clash.name)} may be absent`;
    case "extraField":
      return `the field ${field(clash.name)} is one too many for a closed record`;
    case "hiddenField":
      return `an open record may hide a field ${field(clash.name)} of another type`;
    case "missingMethod":
      return `${owner} has no method \`${clash.name}\``;
    case "methodBound":
      return `${owner} breaks a bound of its method \`${clash.name}\``;
    case "takesFunction":
      return `the method \`${clash.name}\` of ${owner} takes a function where the interface does not say so, whose effects nobody would pay for`;
    case "self":
      return `the method \`${clash.name}\` of ${owner} differs in whether it takes \`self\``;
    case "effect":
      return `the method \`${clash.name}\` of ${owner} must be written \`is ${displayEffects(clash.allowed)}\`${clash.allowed ? ", or with less" : ""}`;
  }
}
