// `match`, with nested patterns, alternatives and guards.
import { condition } from "./conditions.ts";
import { believe, somePlace, type Found } from "./places.ts";
import type { Scope } from "./scope.ts";
import { testedType, visible } from "./tested-types.ts";
import { block, head } from "./text.ts";
import * as t from "./types.ts";
import type { Ty } from "./types.ts";
import { construct, disturbed } from "./values.ts";

interface Pattern {
  readonly text: string;
  /** The members that it is known to match, and whether it takes every value of them. */
  readonly members: readonly Ty[];
  readonly isWhole: boolean;
}

/** Declares what it binds in `scope`, if it `binds`. */
function pattern(scope: Scope, type: Ty, binds: boolean, depth: number): Pattern {
  const { random, draft } = scope;
  const member = random.pick(t.shapesOf(type)) ?? t.ANY;
  const bound = (known: Ty): string => {
    const place = scope.declare(draft.fresh("bound"), known);
    if (random.chance(0.4)) scope.focus = place;
    return place.text;
  };
  const compound = (name: string, elements: readonly Ty[]): Pattern => {
    const parts = elements.map((element): [string, boolean] => {
      if (depth < 2 && random.chance(0.5)) return [pattern(scope, element, binds, depth + 1).text, false];
      return [binds && random.chance(0.7) ? bound(element) : "_", true];
    });
    const inside = parts.map(([text]) => text).join(", ") + (!name && parts.length === 1 ? "," : "");
    const isAlone = name || t.shapesOf(type).filter(({ kind }) => kind === "tuple").length === 1;
    const text = parts.length > 0 ? `${name}(${inside})` : name;
    return { text, members: isAlone ? [member] : [], isWhole: parts.every(([, isWhole]) => isWhole) };
  };
  const byType = (): Pattern => {
    const { text, passing, failing } = testedType(scope, type);
    // A name for a narrower view of a list is the language's stated exception.
    const name =
      binds && !text.includes("readonly") && passing.length > 0 && random.chance(0.5)
        ? `${bound(t.union(passing))} `
        : "";
    return { text: `${name}is ${text}`, members: passing, isWhole: failing.length > 0 };
  };
  const isConstant = member.kind === "literal" || [t.I64, t.STR, t.BOOL].includes(member);
  const isUnambiguous = t.shapesOf(type).filter((one) => one.kind === member.kind).length === 1;
  return random.choose<Pattern>(
    [4, byType],
    [12, () => member.kind === "variant" && compound(random.pick([member.name, member.path]), member.elements)],
    [isUnambiguous ? 12 : 6, () => member.kind === "tuple" && compound("", member.elements)],
    [4, () => isConstant && { text: construct(scope, member), members: [], isWhole: false }],
  );
}

function alternatives(scope: Scope, type: Ty): Pattern {
  // The type after `is` would take the `|`.
  const [first, second] = [0, 1].map(() => pattern(scope, type, false, 0));
  if (!first.text.startsWith("is ")) return { text: `${first.text} | ${second.text}`, members: [], isWhole: false };
  return { text: `is ${visible(scope, type, 0.3).text}`, members: [], isWhole: false };
}

export function matchOn(scope: Scope, found: Found | undefined, body: (scope: Scope) => string): string | undefined {
  if (!found) return undefined;
  const { random, draft } = scope;
  const second = random.chance(0.15) ? somePlace(scope, 0.2) : undefined;
  const late = second && random.chance(0.3) ? disturbed(scope, () => second.place.text) : second?.place.text;
  const subject = second ? `(${found.place.text}, ${late})` : found.place.text;
  let left = second ? [t.tuple([found.type, second.type])] : t.membersOf(found.type);
  const arms: string[] = [];
  for (let count = random.between(1, 3); count > 0 && left.length > 0; count--) {
    const inside = scope.with();
    const type = t.union(left);
    const { text, members, isWhole } = random.chance(0.12)
      ? alternatives(inside, type)
      : pattern(inside, type, true, 0);
    const matched = second ? inside : inside.believing(believe(scope, found.place, members));
    const guard = random.attempt<string>(
      [1, () => condition(matched, 0).text],
      [1, () => disturbed(matched, () => random.pick(["true", "false", "false"]))],
      [6, () => ""],
    );
    arms.push(`${text}${guard && ` if ${head(guard)}`} => ${body(matched)},`);
    if (isWhole && !guard) left = left.filter((member) => !members.includes(member));
  }
  if (left.length > 0 ? !scope.gambles() : random.chance(0.3)) {
    const inside = scope.with();
    const name = left.length > 0 && random.chance(0.4) && inside.declare(draft.fresh("rest"), t.union(left));
    if (name) inside.focus = name;
    arms.push(`${name ? name.text : "_"} => ${body(inside)},`);
  }
  return `match ${head(subject)} ${block(...arms)}`;
}
