// Types to write after `is`, and what passing such a test leaves of a union.
import { pattern } from "./computed.ts";
import { scalar } from "./invent.ts";
import type { Scope } from "./scope.ts";
import * as t from "./types.ts";
import type { Ty } from "./types.ts";

export interface TestedType {
  readonly text: string;
  readonly passing: readonly Ty[];
  readonly failing: readonly Ty[];
}

/** Values of different shapes cannot be taken for each other. */
function outerShape(type: Ty): string {
  if (type.kind === "literal") return type.base.text;
  if (type.kind === "list" || type.kind === "array") return "sequence";
  if (type.kind === "record" || type.kind === "struct" || type.kind === "interface") return "fields";
  return type.kind === "primitive" ? type.text : type.kind === "variant" ? type.path : type.kind;
}

/** The nearest type that `is` can test part by part. With `narrowing`, some parts are made narrower on the way. */
export function visible(scope: Scope, type: Ty, narrowing: number, depth = 0): Ty {
  const { random, draft } = scope;
  const inner = (part: Ty): Ty => (depth > 2 ? t.ANY : visible(scope, part, narrowing, depth + 1));
  switch (type.kind) {
    case "union":
      return random.chance(narrowing) ? inner(random.pick(type.members)) : t.union(type.members.map(inner));
    case "any":
      return random.chance(narrowing) ? scalar(draft) : type;
    case "tuple":
      return t.tuple(type.elements.map(inner));
    case "array":
      return t.array(inner(type.element), type.length);
    case "list":
      return t.list(inner(type.element), true);
    case "dictionary":
      return t.dictionary(type.key, inner(type.element), true);
    case "record":
    case "struct": {
      if (type.kind === "struct" && !random.chance(narrowing / 2)) return t.written(type, type.name);
      const open = type.kind === "struct" || type.open || random.chance(narrowing / 2);
      const kept = type.fields.filter(() => !open || !random.chance(narrowing / 3));
      const flips = (): boolean => random.chance(narrowing / 3);
      return t.record(
        kept.map((field) => ({ name: field.name, type: inner(field.type), optional: !!field.optional !== flips() })),
        open,
      );
    }
    case "variant":
      return t.written(type, type.path);
    case "param":
      return inner(type.bound);
    case "function":
    case "interface":
      return t.ANY;
    default:
      return type;
  }
}

export function testedType(scope: Scope, subject: Ty): TestedType {
  const { random, draft } = scope;
  const members = t.shapesOf(subject);
  const isOpaque = members.some(({ kind }) => kind === "any");
  const one = random.pick(members) ?? t.I64;
  if (one.kind === "any" || one.kind === "interface") {
    const likely = [t.I64, t.STR, t.I64, t.STR, t.NONE, scalar(draft), ...draft.types.filter((type) => type !== t.ANY)];
    const hidden = one.kind === "interface" ? one.implementers : t.membersOf(random.pick(likely));
    const type = visible(scope, random.pick(hidden), 0.3);
    return {
      text: type.text,
      passing: subject.kind === "any" && !/Box|Some|Ok|Err|Case/.test(type.text) ? [type] : [],
      failing: [],
    };
  }
  const rivals = members.filter((other) => other !== one && outerShape(other) === outerShape(one));
  const isAlone = !isOpaque && rivals.length === 0 && !t.membersOf(subject).some(({ kind }) => kind === "param");
  const outcome = (type: Ty, isWhole: boolean): TestedType => ({
    text: type.kind === "function" ? `(${type.text})` : type.text,
    passing: isAlone || (isWhole && one.kind !== "list" && !isOpaque && rivals.every(isNominal)) ? [one] : [],
    failing: isWhole && !isOpaque ? members.filter((other) => other !== one) : [],
  });
  return random.choose<TestedType>(
    [members.length > 1 ? 5 : 0.05, () => outcome(isAlone || scope.gambles() ? one : visible(scope, one, 0), true)],
    [
      one.kind === "primitive" || one.kind === "literal" ? 0 : 4,
      () => outcome(visible(scope, one, members.length > 1 ? 0.7 : 0.95), false),
    ],
    [0.5, () => one === t.STR && outcome(t.literal(t.STR, '"a"'), false)],
    [
      one.text.includes("id_") ? 4 : 0.2,
      () => t.fits(one, t.STR) && { text: pattern(draft).text, passing: [], failing: [] },
    ],
    [0.5, () => one === t.I64 && outcome(t.literal(t.I64, "1"), false)],
    [members.length > 2 ? 2 : 0, () => several(scope, members)],
  );
}

const isNominal = ({ kind }: Ty): boolean => kind === "struct" || kind === "literal";

function several(scope: Scope, members: readonly Ty[]): TestedType {
  const { text } = t.union(
    scope.random
      .shuffled(members)
      .slice(1)
      .map((member) => visible(scope, member, 0.1)),
  );
  return { text, passing: [], failing: [] };
}
