import { programs } from "./programs.ts";

programs({
  "a variant is written bare or qualified": `
    enum Move { Stay, Step(i64), Jump(i64, i64) }
    fn plan() {
        let a = Stay //~ a: Move
        let b = Move.Stay //~ b: Move
        let c = Step(1) //~ c: Move
        let d = Move.Jump(1, 2) //~ d: Move
        let e = Option.Some("s") //~ e: Option<str>
        let f = Move.Setp(1) //~ error no_member at \`Setp\` "did you mean \`Step\`"
        let g = Stya //~ error undefined_name "did you mean \`Stay\`"
    }`,
  "a payload is checked like arguments": `
    enum Move { Stay, Step(i64), Jump(i64, i64) }
    fn a() -> Move { Step("far") } //~ error type_mismatch at \`"far"\`
    fn b() -> Move { Jump(1) } //~ error arity
    fn c() -> Move { Stay(1) } //~ error arity
    fn d() -> Move { Step(1, 2) } //~ error arity`,
  "an enum fits only itself": `
    enum Door { Open, Shut }
    enum Valve { Open, Shut }
    fn mix(d: Door) -> Valve { d } //~ error type_mismatch "expected Valve, found Door"
    fn named() -> Valve { Door.Open } //~ error type_mismatch`,
  "the expected type settles a shared name": `
    enum Door { Open, Stuck(i64) }
    enum Valve { Open, Stuck(str) }
    struct Room { door: Door }
    fn turn(v: Valve) {}
    fn settle(d: Door) -> Option<Valve> {
        turn(Open)
        turn(Stuck("rust"))
        Open |> turn
        let _room = Room { door: Stuck(1) }
        let _all: [Door] = [Open, Stuck(2)]
        let _same = d == Open
        let _flipped = Open == d
        let mut own = d
        own = Open
        match d { Open => Some(Open), Stuck(n) => None } //~ n: i64
    }`,
  "with no expected type a shared name asks for its enum": `
    enum Door { Open, Stuck(i64) }
    enum Valve { Open, Stuck(str) }
    fn guess() {
        let a = Open //~ error ambiguous_name at \`Open\` "\`Door.Open\` or \`Valve.Open\`" //~ a: ?
        let b = Stuck(1) //~ error ambiguous_name at \`Stuck\`
    }`,
  "a file's own variant may be called None or Ok": `
    enum Level { None, Ok, High }
    fn level() -> Level { None }
    fn fine() -> Level { Ok }
    fn absent() -> Option<i64> { None }
    fn worked() -> Result<i64, str> { Ok(1) }
    fn read(o: Option<Level>) -> i64 { match o { Some(None) => 1, Some(_) => 2, None => 3 } }`,
  "the expected type flows into the prelude's variants": `
    fn a() -> Result<[str], str> { Ok([]) }
    fn b() -> Option<Option<i64>> { Some(None) }
    fn c() -> Result<i64, Option<str>> { Err(None) }
    fn d(ok: bool) -> Option<[i64]> { if ok { Some([1]) } else { { None } } }
    fn e() -> Result<i64, str> { Ok("one") } //~ error type_mismatch at \`"one"\` "expected i64, found str"
    fn f() -> Result<i64, str> { Err(1) } //~ error type_mismatch at \`1\` "expected str, found i64"
    fn g() -> Option<i64> { 1 } //~ error type_mismatch "expected Option<i64>, found i64"
    fn h() -> Result<i64, str> { None } //~ error type_mismatch`,
  "a mutable variable can take every variant of its enum": `
    enum Light { Off, Dim(i64) }
    fn switch() {
        let mut light = Off
        light = Dim(3)
        let mut found = Some(1)
        found = None
        found = Some("s") //~ error type_mismatch
    }`,
  "a variable that starts as None or Ok learns the other variant from what it is given": `
    fn search() {
        let mut best = None
        best = Some(1) //~ best: Option<i64>
        best = Some("s") //~ error type_mismatch
        let mut name = None
        name = "a" //~ name: str | None
        let mut outcome = Ok(1)
        outcome = Err("s") //~ outcome: Result<i64, str>
        let seen = [] //~ seen: [Option<i64>]
        push(seen, None)
        push(seen, Some(1))
        let last = reduce([1], None, fn(_before, n) => Some(n)) //~ last: Option<i64>
        match Ok(1) { Ok(n) => n, Err(_) => 0 }
    }`,
  "a variant with a payload is a function": `
    enum Move { Step(i64) }
    fn plan(xs: [i64]) {
        let steps: [Move] = map(xs, Step)
        let wrapped = 1 |> Some //~ wrapped: Option<i64>
        let _bare: Move = Step //~ error type_mismatch
    }`,
  "a bare name in a pattern is a variant, a mistake or a binding": `
    enum Coin { Heads, Tails }
    enum low { up, down }
    fn a(c: Coin) -> i64 { match c { Heads => 1 } } //~ error non_exhaustive "\`Tails\`"
    fn b(c: Coin) -> i64 { match c { Edge => 1 } } //~ error undefined_name at \`Edge\`
    fn c(c: Coin) -> Coin { match c { other => other } } //~ other: Coin
    fn d(l: low) -> i64 { match l { up => 1 } } //~ error non_exhaustive "\`down\`"`,
});
