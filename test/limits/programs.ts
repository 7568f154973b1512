// Programs past each limit. Where the rest of a file can still be checked, the test adds a mistake to prove it.
const DEPTH = 20_000;
const DOUBLINGS = 60;

const nested = (open, core, close) => `pub fn deep() { let _v = ${open.repeat(DEPTH)}${core}${close.repeat(DEPTH)} }\n`;
const steps = (line) => Array.from({ length: DOUBLINGS }, (_, at) => `${line(at + 1, at)}\n`).join("");

/** Each with the words by which its one error names the limit. */
export const PAST_A_LIMIT = {
  "nested brackets": [nested("(", "1", ")"), "100"],
  "nested lists": [nested("[", "1", "]"), "100"],
  "nested blocks": [nested("{ ", "1", " }"), "100"],
  "brackets that are never closed": [nested("(", "1", ""), "100"],
  "nested interpolations": [nested('"{', "1", '}"'), "100"],
  "prefix operators": [nested("!", "true", ""), "100"],
  "nested types": [`pub type Deep = ${"[".repeat(DEPTH)}i64${"]".repeat(DEPTH)}\n`, "100"],
  "a constant string that doubles": [
    `const S0 = "ab"\n${steps((next, last) => `pub const S${next} = S${last} + S${last}`)}`,
    "1,000,000",
  ],
  "a constant string that doubles by interpolation": [
    `const S0 = "ab"\n${steps((next, last) => `pub const S${next} = "{S${last}}{S${last}}"`)}`,
    "1,000,000",
  ],
  "a template type of a billion members": [
    `type D = ${[..."0123456789"].map((digit) => `"${digit}"`).join(" | ")}\npub type Id = "${"{D}".repeat(9)}"\npub fn id() -> Id { "123456789" }\n`,
    "100,000",
  ],
};

export const hugeFile = () => "pub fn f() -> i64 { 1 }\n".repeat((17 * 2 ** 20) / 24);

/** Each has one mistake, whose message shows the largest type. */
export const DOUBLING_TUPLES = {
  "of variables": `pub fn f(t0: i64) -> str {\n${steps((next, last) => `let t${next} = (t${last}, t${last})`)}t60\n}\n`,
  "of aliases": `type T0 = i64\n${steps((next, last) => `type T${next} = (T${last}, T${last})`)}pub fn f(t: T60) -> str { (t.0, t.1) }\n`,
  "of calls": `fn twice(x) => (x, x)\npub fn f() -> str { 1${" |> twice".repeat(DOUBLINGS)} }\n`,
  "of constants": `const T0 = 1\n${steps((next, last) => `const T${next} = (T${last}, T${last})`)}pub fn f() -> str { T60 }\n`,
};
