// Programs that once checked, and then gave a value outside its type when they ran.
import { programs } from "../core/programs.ts";

programs({
  "a defer in a guard or in a later argument counts against the test before it": `
    fn demand(ok: bool, _later: i64) -> asserts ok { if !ok { fail("") } }
    fn guard(p: i64 | str) {
        let mut v = p
        match v {
            is str => 0,
            _ if { defer { v = "s" }; false } => 0,
            _ => v, //~ v: i64 | str
        }
    }
    fn argument(p: i64 | str) {
        let mut v = p
        demand(v is str, { defer { v = 0 }; 0 })
        v //~ v: i64 | str
    }`,

  "a bare generic test on a type parameter takes its arguments from the bound": `
    struct Box<T> { a: [T] }
    fn f<T extends i64 | Box<i64 | str>>(v: T) -> bool {
        if v is Box { return v.a[0] } //~ error type_mismatch "found i64 | str"
        false
    }
    fn g<T extends i64 | Box<i64 | str>>(v: T) -> bool {
        match v { b is Box => b.a[0], _ => false } //~ error type_mismatch "found i64 | str"
    }`,

  "an overloaded call with no value to take is not silently poison": `
    fn f(p: None) => if p { abs(p) } else { 1 }
    println(f(None)) //~ error type_mismatch "found i64"`,

  "the open argument of a bare generic test does not replace a known one": `
    struct Box<T> { a: [T] }
    fn f(p: Box<i64>) {
        match (true, p) { is (true, Box) => 0, is (false, { .. }) => 0 }
        let _ = p //~ p: Box<i64>
    }`,

  "nor one behind an alias, in the elements of a list, or in a claim": `
    struct Box<T> { a: [T] }
    type Numbers = Box<i64>
    fn holds(x: Box<i64> | str) -> x is Box => x is Box //~ hover holds "x is Box<i64>"
    fn f(p: Numbers, xs: [Box<i64> | str], d: [str: Box<i64> | str]) {
        match (true, p) { is (true, Box) => push(p.a, "s"), _ => {} } //~ error type_mismatch
        if xs is readonly [Box] {
            let _ = xs //~ xs: [Box<i64> | str] & readonly [Box<i64>]
        }
        if d is readonly [str: Box] {
            let _ = d //~ d: [str: Box<i64> | str] & readonly [str: Box<i64>]
        }
    }`,

  "a mapping over a template with a parameter waits, since it may come to a record": `
    type Table<K extends str> = { [N in K]: i64 }
    fn size<T extends str>(_name: T, table: Table<"on_{T}">) => len(keys(table)) //~ error type_mismatch "found Table<"`,

  "a variable that would have to contain itself is an error, and not silently poison": `
    fn option() {
        let mut w = None //~ error cannot_infer "contain itself"
        w = Some(w)
    }
    fn result() {
        let mut r = Ok(1) //~ error cannot_infer "contain itself"
        r = Err(r)
    }`,
});

// The generator also met these, which were refused though they are sound.
programs({
  "None or a literal picks the member of a union that a tuple or a record is meant to be": `
    let r: (i64, str) | (None, "a") = (None, "a")
    let s: { tag: i64, a: str } | { tag: None, a: "b" } = { tag: None, a: "b" }
    let t: [(true, i64) | (false, str)] = [(true, 0); 2]`,

  "None is no whole Option because a type parameter beside it may be one": `
    fn f<T extends Option<str>>(p: T) { let mut v: T | None = p; v = None }`,

  "what the members of an intersection say of a part adds up": `
    struct S { a: i64 | None }
    fn field(p) => p.a
    fn b<T>(v: [T | f64]) { if v is readonly [str] { let _ = map(v, fn(x) => x) } }
    fn c(v: [i64 | str]) { if v is readonly [bool] { let _ = all(v, fn(x) => x is str) } }
    fn d(s: S) { if s is { a?: None, .. } { let _ = field(s) } }`,
});
