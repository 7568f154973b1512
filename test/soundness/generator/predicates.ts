// Functions whose result is a claim about their argument. Many of the claims are false, to see whether they get by.
import { condition, plain } from "./conditions.ts";
import { disturbance } from "./disturbances.ts";
import { believe, type Found } from "./places.ts";
import { Scope, type Condition } from "./scope.ts";
import { testedType, type TestedType } from "./tested-types.ts";
import { block, grouped, head, lines } from "./text.ts";
import * as t from "./types.ts";
import type { Ty } from "./types.ts";
import { disturbed } from "./values.ts";

interface Predicate {
  readonly name: string;
  readonly claim: TestedType;
  readonly isTwoWay: boolean;
}

/** A function of `x` cannot name the type parameters of the one that calls it. */
const parameterFor = (subject: Ty): Ty => (/\bT\d/.test(subject.text) ? t.ANY : subject);

function scopeOf({ draft }: Scope, subject: Ty, result: Ty): Scope {
  const inside = new Scope(draft).with({ quiet: true, result });
  inside.focus = inside.declare("x", subject);
  return inside;
}

/** `extra` is the text of any further parameters. */
function declarePredicate(scope: Scope, subject: Ty, extra = ""): Predicate {
  const { random, draft } = scope;
  const inside = scopeOf(scope, parameterFor(subject), t.BOOL).with({ result: undefined });
  const claim = testedType(inside, parameterFor(subject));
  const test = `x is ${claim.text}`;
  const other = (): string => grouped(condition(inside, 0).text);
  const [body, isExact] = random.choose<[string, boolean]>(
    [6, () => [test, true]],
    [1, () => [lines(`if ${head(test)} { return true }`, "false"), true]],
    [1, () => [`match x { is ${claim.text} => true, _ => false }`, true]],
    [1, () => [lines(`let ok = ${test}`, disturbance(inside), "ok"), true]],
    [0.5, () => [lines(`defer ${block(disturbance(inside))}`, test), true]],
    [2, () => [`${test} && ${other()}`, scope.random.chance(0.2)]],
    [0.5, () => [condition(inside, 1).text, random.chance(0.5)]],
  );
  const isTwoWay = isExact && random.chance(0.8);
  const effects = !/defer|let ok/.test(body) && random.chance(0.8) ? " is pure" : "";
  const signature = `(x: ${parameterFor(subject).text}${extra}) -> ${isTwoWay ? "" : "implies "}x is ${claim.text}`;
  return { name: draft.item("holds", `fn $${signature}${effects} ${block(body)}`), claim, isTwoWay };
}

export function predicateCall(scope: Scope, { place, type }: Found): Condition | undefined {
  const { random, draft } = scope;
  const calling = (call: (name: string) => string, extra?: string): Condition => {
    const { name, claim, isTwoWay } = declarePredicate(scope, type, extra);
    const isTrusted = !place.variable.shared && !place.text.includes("[") && !extra;
    const beliefs = (members: readonly Ty[]) => (isTrusted ? believe(scope, place, members) : []);
    return { text: call(name), whenTrue: beliefs(claim.passing), whenFalse: beliefs(isTwoWay ? claim.failing : []) };
  };
  return random.attempt<Condition>(
    [6, () => calling((name) => `${name}(${place.text})`)],
    [1, () => calling((name) => `(${place.text} |> ${name})`)],
    [2, () => calling((name) => `${name}(${place.text}, ${disturbed(scope, () => "0")})`, ", _later: i64")],
    [2, () => plain(`(${elementTest(scope, type, true)})(${place.text})`)],
    [1.5, () => plain(throughType(scope, type, place.text))],
    [1, () => !/\bT\d/.test(type.text) && plain(throughMethod(scope, type, place.text))],
    [
      1,
      () => {
        const mode = random.pick(["", "implies "]);
        const relay = `fn $<T, S>(x: T, test: fn(v: T) -> ${mode}v is S) -> ${mode}x is S is pure { test(x) }`;
        return plain(`${draft.item("passes", relay)}(${place.text}, ${elementTest(scope, type, true)})`);
      },
    ],
    [
      t.hasNone(type) ? 1 : 0,
      () => {
        const mode = scope.gambles() ? "" : "implies ";
        return plain(
          `${draft.item("present", `fn $<T>(x: T | None) -> ${mode}x is T is pure { x != None }`)}(${place.text})`,
        );
      },
    ],
  );
}

/** A predicate is given a function type whose claim may be another. */
function throughType(scope: Scope, subject: Ty, argument: string): string {
  const { random } = scope;
  const { name, claim } = declarePredicate(scope, subject);
  const claimed = random.chance(0.5) ? claim.text : testedType(scope, subject).text;
  const type = `fn(x: ${subject.text}) -> ${random.pick(["", "implies "])}x is ${claimed}`;
  return block(`let test: ${type} = ${name}`, `test(${argument})`);
}

function throughMethod(scope: Scope, subject: Ty, argument: string): string {
  const { text } = testedType(scope, subject);
  const method = `fn $.holds(self, x: ${subject.text}) -> x is ${text} is pure { x is ${text} }`;
  return `${scope.draft.item("Judge", `struct $ {}\n${method}`)} {}.holds(${argument})`;
}

/** A function for `all` or `filter`: a named predicate, or a lambda whose claim is inferred. */
export function elementTest(scope: Scope, element: Ty, isTyped = scope.random.chance(0.3)): string {
  if (scope.random.chance(0.25)) return declarePredicate(scope, element).name;
  const inside = scope.later(t.BOOL).with({ result: undefined, savedTests: [], room: 0 });
  const { text } = (inside.focus = inside.declare(scope.draft.fresh("item"), element));
  const body = scope.random.chance(0.5)
    ? `${text} is ${testedType(inside, element).text}`
    : condition(inside, scope.random.between(0, 1)).text;
  return `fn(${text}${isTyped ? `: ${element.text}` : ""}) => ${body}`;
}

/** A statement after which a test is known to hold. Mostly it is reached only if it would pass. */
export function assertion(scope: Scope, { place, type }: Found, after: (scope: Scope) => string): string {
  const { random, draft } = scope;
  const asserting = (test: string, statement: string, rest: Scope): string => {
    if (random.chance(0.05)) return lines(statement, after(rest));
    const hide = draft.item("hide", "fn $(test: bool) -> bool is pure { test }");
    return `if ${head(`${hide}(${test})`)} ${block(statement, after(rest))}`;
  };
  if (random.chance(0.6)) {
    const { text, whenTrue } = condition(scope, 0);
    const demand = (): string =>
      draft.item("demand", 'fn $(ok: bool, _later: i64) -> asserts ok is panic { if !ok { fail("unmet") } }');
    const statement = random.chance(0.6) ? `assert(${text})` : `${demand()}(${text}, ${disturbed(scope, () => "0")})`;
    return asserting(text, statement, scope.believing(whenTrue));
  }
  const inside = scopeOf(scope, parameterFor(type), t.VOID);
  const claim = testedType(inside, parameterFor(type));
  const body = random.choose<string>(
    [3, () => `if ${head(`!(x is ${claim.text})`)} { fail("unmet") }`],
    [2, () => `assert(x is ${claim.text})`],
    [2, () => lines(`assert(x is ${claim.text})`, disturbance(inside))],
    [1, () => lines(`if ${head(condition(inside, 0).text)} { return }`, `assert(x is ${claim.text})`)],
  );
  const signature = `(x: ${parameterFor(type).text}) -> asserts x is ${claim.text}${random.pick(["", " is panic"])}`;
  const name = draft.item("expect", `fn $${signature} ${block(body)}`);
  return asserting(`${place.text} is ${claim.text}`, `${name}(${place.text})`, scope.with());
}
