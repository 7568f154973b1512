// Programs that stay within the steps and the sizes of the contract, and would still take minutes or gigabytes.

const times = (count, piece, separator = ", ") => Array.from({ length: count }, (_, n) => piece(n)).join(separator);

const MAKERS = `
pub fn doubled(s: str, n: i64) -> str { if n == 0 { s } else { doubled(s + s, n - 1) } }
pub type Tree = i64 | (Tree, Tree)
pub fn tree(n: i64) -> Tree { if n == 0 { 1 } else { let half = tree(n - 1); (half, half) } }
pub fn json(n: i64) -> Json { if n == 0 { 1.5 } else { let half = json(n - 1); [half, half] } }
pub enum Kept { End, Link(any, Kept) }
`;

/** Each value of `round` is kept alive. */
const repeated = (before, round, items = "") =>
  `${MAKERS}${items}
pub const COSTLY = { ${before}; let mut kept = End; for _i in 0..30000 { kept = Link(${round}, kept) } 1 }`;

const text = (unit, doublings = 18) => `let s = doubled("${unit}", ${doublings})`;
const numbers = "let xs = 0..500000";
const wide = `pub struct Wide { ${times(3000, (n) => `f${n}: i64`)} }`;
const fields = (order = (n) => n) => times(3000, (n) => `f${order(n)}: 0`);

export const COSTLY = {
  "a long body": repeated(
    "let x = 1",
    times(10000, () => "x", " + "),
  ),
  "a wide literal": repeated("let x = 1.5", `[${times(3000, () => "(x + x, x)")}]`),
  "many closures": repeated("let x = 1", `[${times(1000, () => "fn() => x")}]`),
  "many dictionaries": repeated("let x = 1", `[${times(1000, () => '["a": x]')}]`),
  "many arms": repeated("let x = -1", `match x { ${times(3000, (n) => `${n} => 0`)}, _ => 1 }`),
  "many `defer`s": repeated("let x = 1", `{ ${times(1000, () => "defer x", "; ")}; 1 }`),
  "many concatenations": repeated(
    'let s = "some twenty letters"',
    times(1000, () => "s", " + "),
  ),
  "a range": repeated("", "0..500000"),
  "a repetition": repeated("", "[0; 500000]"),
  "a loop that leaves at once": repeated(numbers, "{ for _x in xs { break } 1 }"),
  "a store into an array": repeated("let a: [i64; 500000] = [0; 500000]", "{ let mut b = a; b[0] = 1; b }"),
  "a store into a struct": repeated(`let w = Wide { ${fields()} }`, "{ let mut v = w; v.f2999 = 1; v }", wide),
  "a store into a tuple": repeated(`let t = (${times(3000, () => "0")})`, "{ let mut u = t; u.0 = 1; u }"),
  "a spread": repeated(`let r = { ${fields()} }`, "{ ..r, a: 1 }"),
  "equal records": repeated(`let a = { ${fields()} }; let b = { ${fields((n) => 2999 - n)} }`, "a == b"),
  "equal lists": repeated(numbers, "xs == xs"),
  "equal trees": repeated("let t = tree(60)", "t == t"),
  "equal dictionaries": repeated(`${text("ab")}; let a = [s + "x": 1]; let b = [s + "x": 1]`, "a == b"),
  "equal strings": repeated(text("é😀"), 's + "x" == s + "x"'),
  "ordered strings": repeated(text("é😀"), 's + "x" < s + "y"'),
  "a string pattern": repeated(text("ab", 17), `match s + "x" { "${"ab".repeat(2 ** 17)}y" => 0, _ => 1 }`),
  "a string in a type": repeated(text("ab", 17), `s + "x" is "${"ab".repeat(2 ** 17)}y" | "z"`),
  "a template type": repeated(text("11"), 's is "{str}{i64}{f64}x{str}"'),
  "a key that is stored": repeated(text("ab"), '[s + "x": 1, s + "y": 2]'),
  "a key that is read": repeated(`${text("ab")}; let d = [s + "x": 1]`, 'd[s + "x"]'),
  "a key that is tested": repeated(`${text("ab")}; let d = [s + "x": 1]`, '(s + "x") in d'),
  "a field that is tested": repeated(`let r: any = { ${fields()} }`, "r is { f2999: i64, .. }"),
  "a test of a tree": repeated("let t: any = tree(60)", "t is Tree"),
  "a test of a list": repeated("let xs: any = [[0; 1000]; 1000]", "xs is readonly [readonly [i64]]"),
  "interpolated numbers": repeated("let xs = 0..100000", '"{xs}"'),
  "interpolated floats": repeated("let xs = [0.1; 100000]", '"{xs}"'),
  "an interpolated tree": repeated("let t = tree(15)", '"{t}"'),
  type_of: repeated("let t = tree(60)", "type_of(t)"),
  len: repeated(text("é😀"), 'len(s + "x")'),
  slice: repeated(text("é😀"), 'slice(s + "x", 1, 100000)'),
  reverse: repeated(text("中文"), "reverse(s)"),
  chars: repeated(text("中文"), "chars(s)"),
  split: repeated(text("ab,"), 'split(s, ",")'),
  lines: repeated(text("ab\\n"), "lines(s)"),
  upper: repeated(text("ßΐ", 17), "upper(s)"),
  lower: repeated(text("İΣ"), "lower(s)"),
  trim: repeated(text("  "), "trim(s)"),
  join: repeated('let xs = [""; 500000]', 'join(xs, "")'),
  replace: repeated(text("ab"), 'replace(s, "a", "b")'),
  starts_with: repeated(text("ab"), 'starts_with(s + "x", s)'),
  "a search that nearly succeeds everywhere": repeated(
    `${text("aa")}; let part = doubled("a", 17)`,
    'contains(s, part + "b" + part)',
  ),
  "a short search": repeated(text("aa"), 'contains(s, "aaaab")'),
  parse_int: repeated(text("00"), 'parse_int(s + "x")'),
  parse_float: repeated(text("11"), "parse_float(s)"),
  parse_json: repeated(text("\\{},"), 'parse_json("[{s}1]")'),
  "parse_json that fails": repeated(text("\\n\\n"), "parse_json(s)"),
  "to_json of a string": repeated(text("ab"), "to_json(s)"),
  "to_json of a tree": repeated("let j = json(15)", "to_json(j)"),
  concat: repeated(numbers, "concat(xs, xs)"),
  any: repeated(numbers, "any(xs, fn(x) => x == 0)"),
  "a sort of long strings": repeated(`${text("ab")}; let xs = [s + "x"; 30000]`, "sort(xs)"),
};
