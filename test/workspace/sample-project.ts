// A project that checks clean and has one of everything that a query can depend on.

export const SAMPLE = {
  "/main.qala": `import { area, Shape, Point, ORIGIN, scaled as grown } from "./shapes.qala"
import * as text from "./lib/text.qala"
import { is_even, Tree, depth } from "./even.qala"

const LIMIT = ORIGIN.x + 10
const BANNER = (text.pad("a", LIMIT), area(grown(Circle(1.0), 2.0)), is_even(LIMIT))

let mut best: i64 | None = None

interface Named { fn name(self) -> str }

/// Says who it is.
/// example: BANNER.2 && ORIGIN.name() == "point 0"
fn greet(who: Named) -> str { "hello {who.name()}" }

for n in 0..LIMIT {
    if best == None || n > best { best = n }
}

fn quiet(s: Shape) -> f64 is pure {
    area(grown(s, 2.0)) + to_f64(text.width("a"))
}

fn first(p) => p.x

fn report(tree: Tree<i64>) {
    let widths = comptime map(["a", BANNER.0], text.width)
    let label = text.pad("{depth(tree)}", widths[1])
    text.say(label)
}

if best != None && is_even(best) { println(greet(Point { x: best, y: first(ORIGIN) })) }
report(Leaf)
println("{quiet(Circle(1.0))}")
`,

  "/shapes.qala": `import { width } from "./lib/text.qala"

pub struct Point { x: i64, y: i64 }
pub enum Shape { Circle(f64), Square(f64), Dot }
pub type Event = { kind: "move", to: Point } | { kind: "group", parts: [Event] }
pub const ORIGIN = Point { x: ZERO, y: ZERO }
const ZERO = 0

pub fn Point.name(self) -> str { "point {self.x}" }

/// example: area(Square(2.0)) == 4.0
pub fn area(s: Shape) -> f64 {
    match s {
        Circle(r) => 3.0 * r * r,
        Square(side) => side * side,
        Dot => 0.0,
    }
}

pub fn scaled(s: Shape, by: f64 = 1.0) => if s is Shape.Circle { Circle(s.0 * by) } else { s }

pub fn is_move(e: Event) -> e is { kind: "move", to: Point } { e.kind == "move" }

pub fn size(e: Event) -> i64 is pure {
    if is_move(e) { return width(e.to.name()) }
    // qala: allow(unused_var)
    let spare = 1
    len(e.parts)
}
`,

  "/lib/text.qala": `import { ORIGIN } from "../shapes.qala"

pub fn width(s: str) => len(s) + margin()
fn margin() => ORIGIN.y

/// example: pad("a", 3) == "a  "
pub fn pad(s: str, to: i64) -> str {
    if width(s) >= to { return s }
    pad(s + " ", to)
}

pub fn say(s: str) { log(s) }
fn log(s: str) { println(s) }

fn ping(n: i64) => if n == 0 { "done" } else { pong(n - 1) }
fn pong(n: i64) => if n == 0 { "over" } else { ping(n - 1) }
pub fn rally() -> str is pure { comptime ping(3) }
`,

  "/even.qala": `import { is_odd, Forest, half } from "./odd.qala"

pub enum Tree<T> { Leaf, Fork(T, Forest<T>) }
pub type Count = i64
pub const STEP = 1

pub fn is_even(n: Count) -> bool { n == 0 || is_odd(n - STEP) }
/// example: quarter(8) == two()
pub fn quarter(n: Count) => half(half(n))
pub fn two() => 2

pub fn depth<T extends i64 | str>(tree: Tree<T>) -> i64 is pure {
    match tree {
        Leaf => 0,
        Fork(_, rest) => reduce(map(rest, fn(one) => depth(one)), 0, fn(a, b) => max(a, b)) + 1,
    }
}
`,

  "/patch.qala": `import { Point, ORIGIN, Event } from "./shapes.qala"
import { two } from "./even.qala"

type Handlers<E extends str> = { [K in "on_{E}"]?: fn(K) -> ReturnType<typeof two> }
type Target<E> = E extends { to: infer To, .. } ? To : never
pub type Axis = keyof typeof ORIGIN

fn get<T, K extends keyof T>(whole: T, key: K) -> T[K] { whole[key] }

pub fn moved(patch: Partial<Target<Event>>, axis: Axis) -> Point {
    Point { x: patch.x or get(ORIGIN, axis), y: patch[axis] or 0 }
}
pub fn handlers() -> Handlers<Event["kind"]> { { on_move: fn(name) => len(name) } }
`,

  "/odd.qala": `import { is_even, Tree, Count, STEP, two, quarter } from "./even.qala"

pub type Forest<T> = [Tree<T>]
const DOUBLE = STEP * 2
const TABLE: [i64; 5000] = [quarter(8); 5000]

pub fn is_odd(n: Count) -> bool { n != 0 && is_even(n - 1) }
/// example: half(TABLE[4999]) == comptime half(DOUBLE)
pub fn half(n: Count) => n / two()
pub fn checked(n: i64) -> bool is pure { is_odd(quarter(n) + DOUBLE) }
`,
};

/** Lines that tie knots in the sample: cycles, clashes, shadows and effects. */
export const LINES = [
  'println("noise")',
  "assert(false)",
  "let best = 1",
  "return None",
  "}",
  "if true {",
  "/// A note.",
  "/// example: two() == 3",
  "/// example: 1 / ORIGIN.y > 0",
  "while true {}",
  "pub fn two() => 0",
  "pub fn two() -> i64 { comptime quarter(8) }",
  'fn margin() -> i64 { comptime width("") }',
  "fn margin() => _",
  "pub const STEP = 0",
  "// qala: allow(unused_import, unused_var)",
  "pub fn two() => quarter(8)",
  "pub fn half(n: Count) => quarter(n)",
  'pub fn two() => { println("two"); 2 }',
  'fn margin() => width("")',
  "fn ping(n) => pong(n)",
  'fn len(x: any) -> str { "mine" }',
  "fn println(s: str) {}",
  "fn Point.name(self) => first(self)",
  "const ZERO = ORIGIN.x",
  "pub const STEP = DOUBLE",
  'pub const DOUBLE = "{STEP}"',
  'const ZERO = width("")',
  "pub type Count = Forest<Count>",
  "pub type Forest<T> = Count | Forest<T>",
  "pub type Count = Forest<i64> | Count",
  "pub struct Point { x: Point, y: Event }",
  "enum Option { Some(i64), Leaf }",
  "pub enum Shape { Circle(i64), Leaf }",
  'import { DOUBLE, checked } from "./odd.qala"',
  'import { LIMIT, Shape } from "./main.qala"',
  'import * as text from "./moved.qala"',
];

/** The sample with knots already tied, so that edits also undo them. */
export const TANGLED = {
  ...SAMPLE,
  "/even.qala": SAMPLE["/even.qala"]
    .replace("two() => 2", "two() => if STEP > 0 { 2 } else { quarter(8) }")
    .replace("STEP = 1", "STEP = DOUBLE")
    .replace("half }", "half, DOUBLE }"),
  "/odd.qala": SAMPLE["/odd.qala"].replace("const DOUBLE", "pub const DOUBLE"),
  "/lib/text.qala": SAMPLE["/lib/text.qala"].replace("=> ORIGIN.y", '=> { say("margin"); ORIGIN.y }'),
};
