import { programs } from "./programs.ts";

programs({
  "a hole names the type of a condition or an operand": `
    fn f(x: f64) -> f64 {
        if _ { return 0.0 } //~ error hole "bool"
        x * _ //~ error hole "f64"
    }`,

  "arithmetic keeps the type of its operands": `
    fn calc(n: i64, x: f64, s: str) {
        let a = n + n - n * n / n % n //~ a: i64
        let b = x + x - x * x / x % x //~ b: f64
        let c = s + "!" + s //~ c: str
        let d = -n //~ d: i64
        let e = -x //~ e: f64
    }`,
  "numbers are never converted": `
    fn calc(n: i64, x: f64, b: byte) {
        let _a = x * 2 //~ error type_mismatch at \`2\` "expected f64, found i64" //~ help "to_f64"
        let _b = n - 0.5 //~ error type_mismatch at \`0.5\` "expected i64, found f64"
        let _c: f64 = 3 //~ error type_mismatch at \`3\` "expected f64, found i64"
        let _d: i64 = b //~ error type_mismatch at \`b\` "expected i64, found byte"
        let _e: byte = 65 //~ error type_mismatch at \`65\` "expected byte, found i64"
        let _f = to_f64(n) * x //~ _f: f64
    }`,
  "only + takes strings, and no arithmetic takes bytes, truth values or lists": `
    fn calc(s: str, b: byte, ok: bool, xs: [i64]) {
        let _a = s - "x" //~ error type_mismatch at \`s\` "found str"
        let _b = s + 1 //~ error type_mismatch at \`1\` "expected str, found i64" //~ help "interpolate"
        let _c = b + b //~ error type_mismatch "found byte"
        let _d = ok * ok //~ error type_mismatch "found bool"
        let _e = xs + xs //~ error type_mismatch "found [i64]"
        let _f = -s //~ error type_mismatch at \`s\`
    }`,
  "order takes two of one primitive type": `
    struct Cell { n: i64 }
    fn order(n: i64, x: f64, s: str, b: byte, ok: bool, cell: Cell) {
        let all = n < 1 && x <= 1.0 && s > "a" && b >= b'a' && ok < true //~ all: bool
        let _a = n < x //~ error type_mismatch at \`x\` "expected i64, found f64"
        let _b = cell < cell //~ error type_mismatch "found Cell"
        let _c = (1, 2) >= (1, 3) //~ error type_mismatch
    }`,
  "logic takes truth values": `
    fn logic(ok: bool, n: i64, s: str) {
        let a = !ok || ok && !!ok //~ a: bool
        let _b = !n //~ error type_mismatch at \`n\` "found i64"
        let _c = ok && s //~ error type_mismatch at \`s\` "found str"
        let _d = n || ok //~ error type_mismatch at \`n\`
        while s {} //~ error type_mismatch at \`s\`
    }`,
  "equality compares any data": `
    struct Cell { n: i64 }
    enum Coin { Heads, Tails }
    fn same(a: Cell, coin: Coin, xs: [i64], o: Option<str>, r: Result<i64, str>, u: void) -> bool {
        a == Cell { n: 1 } && coin != Tails && xs == [1, 2] && xs != [] && o == Some("x")
            && r == Ok(1) && Err("e") != r && (1, "a") == (2, "b") && u == ()
    }`,
  "equality needs a value in common": `
    struct Cell { n: i64 }
    struct Twin { n: i64 }
    enum Coin { Heads, Tails }
    fn same(a: Cell, b: Twin, coin: Coin, n: i64, t: (i64, str)) {
        let _a = a == b //~ error no_overlap at \`a == b\` "Cell and Twin"
        let _b = n != 1.0 //~ error no_overlap
        let _c = coin == 0 //~ error no_overlap
        let _d = n == None //~ error no_overlap
        let _e = t == (1, 2) //~ error no_overlap
        let _f = b'a' == "a" //~ error no_overlap
    }`,
  "functions cannot be compared, even inside data": `
    struct Hook { run: fn() -> void }
    fn idle() {}
    fn same(a: Hook, fs: [fn() -> void]) {
        let _a = idle == idle //~ error type_mismatch "functions cannot be compared"
        let _b = a == a //~ error type_mismatch "functions cannot be compared"
        let _c = fs != fs //~ error type_mismatch "functions cannot be compared"
    }`,
  "a range is a list of integers": `
    fn span(n: i64) {
        let a = 1..n //~ a: [i64]
        let b = -n..=n + 1 //~ b: [i64]
        let _c = 0..2.5 //~ error type_mismatch at \`2.5\`
        for step in 0..=n { step } //~ step: i64
    }`,
  "an interpolation takes a value of any type": `
    struct Cell { n: i64 }
    fn show(cell: Cell) -> str { "{cell} {[1.5]} {(1, true)} {()} {Some(b'x')} {None}" }
    fn wrong(cell: Cell) -> str { "{cell.n + "s"}" } //~ error type_mismatch at \`"s"\``,
  "tuples have a length and a type for each part": `
    fn parts(t: (i64, (str, bool))) {
        let one = (1,) //~ one: (i64,)
        let grouped = (1) //~ grouped: i64
        let unit = () //~ unit: void
        let deep = t.1.1 //~ deep: bool
        let _far = t.2 //~ error no_member
        let _short: (i64, i64) = (1, 2, 3) //~ error type_mismatch
        let _part: (i64, str) = (1, 2) //~ error type_mismatch at \`2\`
    }`,
  "comptime has the type of its operand, and sees no variable from outside": `
    const BASE = 4
    fn square(n: i64) -> i64 { n * n }
    fn table(size: i64) {
        let local = 2
        let a = comptime square(BASE) //~ a: i64 = 16
        let b = comptime { let inner = 3; inner + 1 } //~ b: i64 = 4
        let _c = comptime square(local) //~ error comptime at \`local\`
        let _d = comptime (size + 1) //~ error comptime at \`size\`
        let _e = comptime read_line() //~ error comptime "read_line"
    }`,
});
