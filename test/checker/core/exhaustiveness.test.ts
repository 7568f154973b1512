import { expectQuiet } from "../../support/marks.ts";
import { programs } from "./programs.ts";

programs({
  "every missing variant is listed, on the line of the match": `
    enum Suit { Clubs, Hearts, Spades, Joker(i64, str) }
    fn rank(s: Suit) -> i64 {
        match s { //~ error non_exhaustive "\`Clubs\`, \`Spades\` and \`Joker(_, _)\`"
            Hearts => 1,
        }
    }
    fn whole(s: Suit) -> i64 { match s { Clubs | Hearts => 1, Suit.Spades => 2, Joker(n, _) => n } }`,
  "truth values are two": `
    fn a(b: bool) -> i64 { match b { false => 0, true => 1 } }
    fn b(b: bool) -> i64 { match b { true => 1 } } //~ error non_exhaustive "\`false\`"`,
  "numbers, strings and bytes need a catch-all": `
    fn a(n: i64) -> i64 { match n { 0 => 0, -1 => 1 } } //~ error non_exhaustive
    fn b(s: str) -> i64 { match s { "" => 0 } } //~ error non_exhaustive
    fn c(b: byte) -> i64 { match b { b'a' => 0 } } //~ error non_exhaustive
    fn d(x: f64) -> i64 { match x { 0.5 => 0 } } //~ error non_exhaustive
    fn e(n: i64, s: str) -> i64 { (match n { 0 => 0, rest => rest }) + match s { "" => 0, _ => 1 } }`,
  "patterns are followed into payloads": `
    fn a(v: Result<Option<bool>, str>) -> i64 {
        match v { Ok(Some(true)) => 1, Ok(None) => 2, Err(_) => 3 } //~ error non_exhaustive "\`Ok(Some(false))\`"
    }
    fn b(v: Result<Option<bool>, str>) -> i64 {
        match v { Ok(Some(true)) => 1, Ok(None) => 2, Err(_) => 3, Ok(Some(false)) => 4 }
    }
    fn c(v: Option<str>) -> str { match v { Some(s) => s } } //~ error non_exhaustive "\`None\`"
    fn d(v: Result<i64, str>) -> i64 { match v { Ok(n) => n } } //~ error non_exhaustive "\`Err(_)\`"`,
  "several parts are covered in combination": `
    enum Gate { And(bool, bool) }
    fn a(g: Gate) -> i64 { match g { And(true, _) => 1, And(_, true) => 2 } } //~ error non_exhaustive "\`And(false, false)\`"
    fn b(g: Gate) -> i64 { match g { And(true, _) => 1, And(_, true) => 2, And(false, false) => 3 } }
    fn c(x: bool, y: Option<i64>) -> i64 {
        match (x, y) { (true, _) => 1, (_, Some(n)) => n } //~ error non_exhaustive "\`(false, None)\`"
    }`,
  "a recursive enum is covered to the depth of its patterns": `
    enum Nat { Zero, Next(Nat) }
    fn a(n: Nat) -> i64 { match n { Zero => 0, Next(Zero) => 1 } } //~ error non_exhaustive "\`Next(Next(_))\`"
    fn b(n: Nat) -> i64 { match n { Zero => 0, Next(Zero) => 1, Next(Next(rest)) => b(rest) } }`,
  "a guarded arm covers nothing": `
    fn a(o: Option<i64>) -> i64 {
        match o { Some(n) if n > 0 => 1, Some(n) if n <= 0 => 2, None => 3 } //~ error non_exhaustive "\`Some(_)\`"
    }
    fn b(ok: bool) -> i64 { match ok { true if true => 1, false => 0 } } //~ error non_exhaustive "\`true\`"
    fn c(n: i64) -> i64 { match n { m if m => 1, _ => 0 } } //~ error type_mismatch at \`m\``,
  "only the narrowed type has to be covered": `
    enum Suit { Clubs, Hearts, Spades }
    fn a(s: Suit) -> i64 {
        if s == Clubs { return 0 }
        match s { Hearts => 1, Spades => 2 }
    }
    fn b(s: Suit) -> i64 {
        if s == Clubs { return 0 }
        match s { Hearts => 1 } //~ error non_exhaustive "cover \`Spades\`"
    }`,
  "a match used as a statement is held to the same rule": `
    fn a(ok: bool) {
        match ok { true => println("yes") } //~ error non_exhaustive
        println("after")
    }`,
  "a match without arms suits only a type without values": `
    enum Nothing {}
    fn a(n: Nothing) -> i64 { match n {} }
    fn b(n: i64) -> i64 { match n {} } //~ error non_exhaustive`,
  "an inexhaustive match of returns is not also a missing return": `
    fn a(ok: bool) -> i64 {
        match ok { true => { return 1 } } //~ error non_exhaustive
    }`,
  "a pattern must suit the subject, and a wrong one is the only error": `
    enum Coin { Heads, Tails }
    enum Door { Shut }
    fn a(c: Coin) -> i64 { match c { Heads => 1, Shut => 2 } } //~ error no_overlap at \`Shut\`
    fn b(c: Coin) -> i64 { match c { Heads => 1, 0 => 2 } } //~ error no_overlap at \`0\`
    fn c(n: i64) -> i64 { match n { Some(m) => m + 1 } } //~ error no_overlap
    fn d(o: Option<i64>) -> i64 { match o { Some => 1, None => 0 } } //~ error arity
    fn e(o: Option<i64>) -> i64 { match o { Some(x, y) => x + y, None => 0 } } //~ error arity
    fn f(c: Coin) -> i64 { match c { Heads(x) => x, Tails => 0 } } //~ error arity`,
  "a binding lives in its arm, and is bound once": `
    enum Pair { Of(i64, str) }
    fn a(p: Pair) -> i64 { match p { Of(n, s) if len(s) > n => n, _ => n } } //~ error undefined_name at \`n\`
    fn b(p: Pair) -> i64 { match p { Of(n, n) => 1 } } //~ error duplicate at \`n\``,
  "each arm meets the expected type": `
    fn a(n: i64) -> [str] {
        match n {
            0 => [],
            1 => { ["one"] }
            2 => 2, //~ error type_mismatch at \`2\`
            _ => return [],
        }
    }`,
});

programs(
  {
    "what follows an incomplete match is not called dead": `
      pub fn first(o: Option<i64>) -> i64 {
          match o { Some(n) => return n } //~ error non_exhaustive
          0
      }`,
  },
  expectQuiet,
);
