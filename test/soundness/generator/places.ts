// Which places can be read and written at a point, and at what types.
import { placeOf, type Belief, type Place, type Scope } from "./scope.ts";
import { fits, membersOf, NONE, shapesOf, STR, union, type Ty } from "./types.ts";

interface Part {
  readonly step: string;
  readonly read: Ty;
  /** Missing if it cannot be assigned. */
  readonly write: Ty | undefined;
  readonly shared?: boolean;
}

export interface Found {
  readonly place: Place;
  readonly declared: Ty;
  /** As believed. */
  readonly type: Ty;
  /** What can be assigned to it, if anything. */
  readonly write: Ty | undefined;
  readonly shared: boolean;
}

export const keysFor = (key: Ty): string[] => (key === STR ? ['"a"', '"b"'] : ["0", "1"]);

function partsOf(shape: Ty): Part[] {
  switch (shape.kind) {
    case "record":
    case "struct":
      return shape.fields.map(({ name, type, optional }) => ({
        step: `.${name}`,
        read: optional ? union([type, NONE]) : type,
        write: shape.kind === "record" && shape.open ? undefined : type,
      }));
    case "tuple":
    case "variant":
      return shape.elements.map((type, index) => ({ step: `.${index}`, read: type, write: type }));
    case "array":
      return ["[0]", "[1]"].map((step) => ({ step, read: shape.element, write: shape.element }));
    case "list":
    case "dictionary":
      return (shape.kind === "list" ? ["0", "0", "1"] : keysFor(shape.key)).map((key) => ({
        step: `[${key}]`,
        read: shape.kind === "list" ? shape.element : union([shape.element, NONE]),
        write: shape.view ? undefined : shape.element,
        shared: true,
      }));
    default:
      return [];
  }
}

const partAt = (shape: Ty, step: string): Part | undefined => partsOf(shape).find((part) => part.step === step);

function believed(scope: Scope, place: Place, declared: Ty): Ty {
  return scope.beliefs.findLast((belief) => !belief.lost && belief.place.text === place.text)?.type ?? declared;
}

function stepInto(scope: Scope, owner: Found, step: string): Found | undefined {
  const shapes = shapesOf(owner.type);
  const parts = shapes.flatMap((shape) => partAt(shape, step) ?? []);
  const isOneVariant = shapes.length === 1 || shapes.every(({ kind }) => kind !== "variant");
  if (parts.length === 0 || parts.length < shapes.length || !isOneVariant) return undefined;
  const place = placeOf(owner.place.variable, [...owner.place.steps, step]);
  const declared = union(parts.map(({ read }) => read));
  const [{ write }] = parts;
  const isOpaque = membersOf(owner.type).some(({ kind }) => kind === "param");
  const canWrite = parts.every(
    (part) => write && part.write && fits(write, part.write) && (part.shared || (owner.write && !isOpaque)),
  );
  const shared = owner.shared || parts.some((part) => part.shared);
  return { place, declared, type: believed(scope, place, declared), write: canWrite ? write : undefined, shared };
}

/** The place's variable and each part on the way to it, as far as they can be reached here. */
export function pathTo(scope: Scope, { variable, steps }: Place): Found[] {
  const [place, declared] = [placeOf(variable, []), variable.type];
  const write = variable.mutable ? declared : undefined;
  const path: Found[] = [{ place, declared, type: believed(scope, place, declared), write, shared: false }];
  for (const step of steps) {
    const next = stepInto(scope, path[path.length - 1], step);
    if (!next) break;
    path.push(next);
  }
  return path;
}

/** The place, or else the nearest owner of it that can be reached. */
export function reach(scope: Scope, place: Place): Found {
  const path = pathTo(scope, place);
  return path[path.length - 1];
}

export function partsHere(scope: Scope, owner: Found): Found[] {
  const [shape] = shapesOf(owner.type);
  return (shape ? partsOf(shape) : []).flatMap(({ step }) => stepInto(scope, owner, step) ?? []);
}

/** Goes down from a place, taking each further step with the chance `onward`. */
export function descend(scope: Scope, from: Found, onward: number): Found {
  const parts = from.place.steps.length < 4 && scope.random.chance(onward) ? partsHere(scope, from) : [];
  return parts.length > 0 ? descend(scope, scope.random.pick(parts), onward) : from;
}

/** Each variable, and its direct parts. */
export function placesIn(scope: Scope): Found[] {
  const roots = scope.variables.map((variable) => reach(scope, placeOf(variable, [])));
  return [...roots, ...roots.flatMap((root) => partsHere(scope, root))];
}

/** Whether a test can tell anything about a value of it, or about its elements or its optional fields. */
export function isUncertain(type: Ty, depth = 0): boolean {
  if (type.kind === "record" && (type.open || type.fields.some(({ optional }) => optional))) return true;
  if (type.kind === "dictionary" || ["union", "any", "param", "interface"].includes(type.kind)) return true;
  return depth < 3 && partsOf(type).some(({ read }) => isUncertain(read, depth + 1));
}

/** Those worth testing. Unions and lists, of which there is most to learn, count twice. */
export function uncertainPlaces(scope: Scope): Found[] {
  const below = (found: Found): Found[] => {
    if (!isUncertain(found.type)) return [];
    const parts = found.place.steps.length < 3 ? partsHere(scope, found).flatMap(below) : [];
    return ["union", "list"].includes(found.type.kind) ? [found, found, ...parts] : [found, ...parts];
  };
  return scope.variables.flatMap((variable) => below(reach(scope, placeOf(variable, []))));
}

/** Mostly the focus or a relative of it. */
export function somePlace(scope: Scope, loyalty = 0.75): Found | undefined {
  const { random, focus, variables } = scope;
  if (focus && random.chance(loyalty)) {
    const path = pathTo(scope, focus);
    return random.chance(0.7) ? path.at(-1) : descend(scope, random.pick(path), 0.5);
  }
  const variable = random.pick(variables);
  return variable && descend(scope, reach(scope, placeOf(variable, [])), 0.75);
}

/** That a place is one of `members`, and what that says of its owners. */
export function believe(scope: Scope, place: Place, members: readonly Ty[]): Belief[] {
  if (members.length === 0) return [];
  const own = { place, type: union(members) };
  const step = place.steps.at(-1);
  const owner = pathTo(scope, place)[place.steps.length - 1];
  if (!step || !owner) return [own];
  const canBe = (read: Ty): boolean => members.some((member) => fits(member, read) || fits(read, member));
  const kept = membersOf(owner.type).filter((member) => canBe(partAt(member, step)?.read ?? own.type));
  return [...believe(scope, owner.place, kept), own];
}
