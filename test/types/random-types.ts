// Random types as Qala text. Unrelated types would satisfy every implication, so they come in families: each is a small
// variation on the one before, most often a wider one.
import fc from "fast-check";

/** `X` and `Y` are declared for each family. */
export const DECLARATIONS = `
struct Point { a: i64, b: str }
struct Other { a: i64 }
struct Box<V> { a: V }
struct Cell<V> { a: [V] }
struct Sink<V> { a: fn(V) -> i64 }
enum Colour { Red, Green, Blue }
enum Shape { Circle(i64), Square(str) }
enum Tree<V> { Leaf, Fork(Tree<V>, V) }
interface Empty {}
interface Named { fn name(self) -> str }
interface Sized { fn name(self) -> str, fn size(self) -> i64 }
interface Source<V> { fn get(self) -> V }
fn Point.name(self) -> str { self.b }
fn Point.size(self) -> i64 { self.a }
fn Colour.name(self) -> str { "colour" }
fn Box.get<V>(self) -> V { self.a }
type Key = i64 | str
type Maybe<V> = V | None
type Chain<V> = None | { a: V, b: Chain<V> }
type Unrolled<V> = None | { a: V, b: None | { a: V, b: Unrolled<V> } }
type Nested = i64 | readonly [Nested]
type Element<V> = V extends readonly [infer E] ? E : V
type Word<V> = V extends i64 ? "a" : "b"
type Whole<V> = (V,) extends (Key,) ? 1 : 2
type Flags<V> = { [P in keyof V]: bool }
type Values<V> = V[keyof V]
type Event = { a: "a", b: i64 } | { a: "b", b: str }
`;

export const TYPE_PARAMS = "<T, K extends i64 | str, R extends { a: i64, .. }, S extends K, F extends bool | None>";

/** Each form of type, with a `$` for each part, and the forms with as many parts that are as wide or wider. */
const WIDER = {
  never: ["i64", "None"],
  any: [],
  1: ["i64", "Key"],
  2: ["i64"],
  '"a"': ["str", "Key"],
  '"b"': ["str"],
  true: ["bool"],
  false: ["bool"],
  i64: ["Key", "Nested"],
  str: ["Key"],
  bool: [],
  f64: ["Json"],
  void: [],
  None: ["Json", "Option<i64>", "Chain<i64>"],
  Json: [],
  Key: [],
  Nested: [],
  Event: ["{ a: str, b: Key }", "{ a: str, .. }"],
  Point: ["Sized", "Named", "{ a: i64, .. }"],
  Other: ["Empty", "{ a: i64, b?: str, .. }"],
  "Colour.Red": ["Colour", "Named"],
  Colour: ["Named"],
  "Shape.Circle": ["Shape"],
  Shape: ["Empty"],
  Sized: ["Named"],
  Named: ["Empty"],
  Empty: [],
  "{}": ["{ .. }", "{ a?: i64 }"],
  "{ .. }": ["{ a?: any, .. }"],
  T: [],
  K: ["Key"],
  S: ["K"],
  R: ["{ a: i64, .. }"],
  F: ["Maybe<bool>"],
  '"a{str}"': ["str"],
  '"a{i64}"': ['"a{str}"'],
  '"a{K}"': ['"a{str}"'],
  'Capitalize<"a{S}">': ["str"],
  'R["a"]': ["i64"],
  "(keyof R)": ["str"],
  'Pick<R, "a">': ["{ a: i64, .. }"],
  X: ["Y"],
  Y: ["X"],
  "[$]": ["readonly [$]"],
  "readonly [$]": [],
  "[$; 2]": ["readonly [$]"],
  "[$; 0]": ["readonly [$]"],
  "[str: $]": ["readonly [str: $]"],
  "readonly [str: $]": [],
  "($,)": [],
  "{ a: $ }": ["{ a?: $ }", "{ a: $, .. }", "{ a: $, b?: str }"],
  "{ a?: $ }": ["{ a?: $, .. }"],
  "{ a: $, .. }": ["{ a?: $, .. }", "{ a: $, b?: any, .. }"],
  "{ b: $, .. }": [],
  "{ a?: $, .. }": [],
  "Some<$>": ["Option<$>"],
  "Option<$>": [],
  "Ok<$>": ["Result<$, str>"],
  "Maybe<$>": [],
  "Box<$>": ["Source<$>", "{ a: $, .. }"],
  "Cell<$>": ["{ a: readonly [$], .. }"],
  "Sink<$>": [],
  "Source<$>": ["Empty"],
  "Tree.Fork<$>": ["Tree<$>"],
  "Tree<$>": [],
  "Chain<$>": ["Unrolled<$>"],
  "Unrolled<$>": ["Chain<$>"],
  "(keyof ($))": [],
  "Values<$>": [],
  "Partial<$>": [],
  "Required<$>": [],
  "Flags<$>": [],
  'Omit<$, "a">': [],
  "Element<$>": [],
  "Word<$>": [],
  "Whole<$>": [],
  "Exclude<$, None>": ["$"],
  "Extract<$, Key>": ["$"],
  "ReturnType<fn() -> $>": ["$"],
  "(fn() -> $)": [],
  "(fn(x: any) -> x is $)": ["(fn(x: any) -> implies x is $)", "(fn(any) -> bool)"],
  "(fn(x: any) -> implies x is $)": ["(fn(any) -> bool)"],
  "($, $)": [],
  "{ a: $, b: $ }": ["{ a: $, b?: $ }", "{ a: $, b: $, .. }", "{ a: $, .. }"],
  "{ a: $, b?: $ }": ["{ a?: $, b?: $ }"],
  "Result<$, $>": [],
  "(fn($) -> $)": [],
  "($ | $)": [],
  "($ & $)": ["($ | $)", "$"],
};

const UNION = "($ | $)";
const INTERSECTION = "($ & $)";
const node = (form, ...parts) => ({ form, parts });
const formsWith = (count) =>
  fc.constantFrom(...Object.keys(WIDER).filter((form) => form.split("$").length === count + 1));
const leaf = formsWith(0).map((form) => node(form));

function tree(depth, tip = leaf) {
  if (depth === 0) return tip;
  const part = tree(depth - 1, tip);
  const from = (...arbitraries) => fc.tuple(...arbitraries).map(([form, ...parts]) => node(form, ...parts));
  return fc.oneof(
    { withCrossShrink: true },
    tip,
    from(formsWith(1), part),
    from(formsWith(2), part, part),
    from(fc.constant(UNION), part, part),
  );
}

function textOf({ form, parts }) {
  let next = 0;
  return form.replaceAll("$", () => textOf(parts[next++]));
}

const widen = ({ form, parts }, choice, extra) => {
  const wider = WIDER[form]?.[choice % WIDER[form].length];
  return wider ? node(wider, ...parts) : node(UNION, node(form, ...parts), extra);
};

/** `(A | B, C)` becomes `(A, C) | (B, C)`. */
function distribute(type) {
  const at = type.parts.findIndex(({ form }) => form === UNION);
  if (at < 0) return type;
  return node(UNION, ...type.parts[at].parts.map((part) => node(type.form, ...type.parts.with(at, part))));
}

const CHANGES = [
  widen,
  widen,
  widen,
  (type, _, extra) => node(UNION, extra, type),
  (type, choice, extra) => node(UNION, type, widen(type, choice, extra)),
  (type, _, extra) => node(INTERSECTION, type, extra),
  (_type, _, extra) => extra,
  () => node("any"),
  distribute,
];

const variation = fc.record({
  path: fc.array(fc.nat(1), { maxLength: 3 }),
  change: fc.constantFrom(...CHANGES),
  choice: fc.nat(5),
  extra: tree(1),
});

function vary(type, { path: [step, ...path], change, choice, extra }) {
  if (step === undefined || type.parts.length === 0) return change(type, choice, extra);
  const at = step % type.parts.length;
  return node(type.form, ...type.parts.with(at, vary(type.parts[at], { path, change, choice, extra })));
}

const closedLeaf = leaf.filter(({ form }) => !/\b[TKRSFXY]\b/.test(form));
// A computed type that asks about the alias being defined would need its own result.
const isPlainlyRecursive = (type) =>
  !/keyof|Values|Partial|Required|Flags|Word|Whole|Ex(clude|tract)|Element|Omit/.test(textOf(type));
const recursion = fc.record({
  base: closedLeaf,
  guard: fc.constantFrom("{ a: $, b: $ }", "($, $)", "{ a: $, b?: $ }", "readonly [$ | $]", "[$ | $]", "(fn($) -> $)"),
  parts: fc.tuple(
    ...Array(2).fill(tree(1, fc.oneof(closedLeaf, fc.constantFrom(node("X"), node("Y")))).filter(isPlainlyRecursive)),
  ),
  choice: fc.nat(5),
  extra: closedLeaf,
});

/** Two recursive aliases, of which `Y` is `X` with a wider base and the two names exchanged. */
const aliases = recursion.map(({ base, guard, parts, choice, extra }) => {
  const step = textOf(node(guard, ...parts));
  const exchanged = step.replace(/\b[XY]\b/g, (name) => (name === "X" ? "Y" : "X"));
  return `type X = ${textOf(base)} | ${step}\ntype Y = ${textOf(widen(base, choice, extra))} | ${exchanged}`;
});

const recursiveLeaf = fc.constantFrom(node("X"), node("Y"));
const first = tree(2, fc.oneof({ arbitrary: leaf, weight: 6 }, { arbitrary: recursiveLeaf, weight: 1 }));

/** Three related types, and the aliases that they may use. */
export const family = fc.tuple(first, variation, variation, aliases).map(([a, second, third, aliases]) => {
  const b = vary(a, second);
  return { types: [a, b, vary(b, third)].map(textOf), aliases };
});
