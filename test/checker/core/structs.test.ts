import { programs } from "./programs.ts";

programs({
  "items are visible in any order": `
    fn origin() -> Pin { Pin.at(Spot { row: 0 }) }
    fn Pin.at(spot: Spot) -> Pin { Pin { spot: spot, kind: Flag } }
    struct Pin { spot: Spot, kind: Kind }
    enum Kind { Flag }
    struct Spot { row: i64 }`,
  "a struct fits only itself": `
    struct Metres { n: f64 }
    struct Feet { n: f64 }
    fn keep(m: Metres) -> Metres { m }
    fn mix() { keep(Feet { n: 1.0 }) } //~ error type_mismatch at \`Feet { n: 1.0 }\` "expected Metres, found Feet"`,
  "a literal gives each field once": `
    struct Book { title: str, pages: i64, read: bool }
    fn shelf() {
        Book { read: true, title: "t", pages: 1, }
        Book { pages: 1 } //~ error missing_field at \`Book\` "\`title\` and \`read\`"
        Book { title: "t", pages: 1, read: true, year: 1 } //~ error no_member at \`year\`
        Book { title: "t", pages: 1, read: true, pages: 2 } //~ error duplicate at \`pages\` //~ related \`pages\`
        Book { title: 7, pages: 1, read: true } //~ error type_mismatch at \`7\` "expected str, found i64"
    }`,
  "a misspelt field in a literal is one mistake": `
    struct Book { title: str }
    fn shelf() -> Book { Book { titel: "t" } } //~ error no_member at \`titel\` "did you mean \`title\`"`,
  "a field's type flows into its value": `
    struct Form { tags: [str], note: Option<str>, check: fn(str) -> bool }
    fn blank() -> Form { Form { tags: [], note: None, check: fn(s) => len(s) > 0 } } //~ s: str`,
  "fields are read by name": `
    struct Inner { depth: f64 }
    struct Outer { inner: Inner }
    fn dig(o: Outer, n: i64) {
        o.inner.depth //~ depth: f64
        o.inner.detph //~ error no_member at \`detph\` "did you mean \`depth\`"
        n.size //~ error no_member at \`size\` "i64"
    }`,
  "a struct is not a value or a function, and only a struct has a literal": `
    struct Unit {}
    enum Side { Left }
    fn make() {
        let fine = Unit {} //~ fine: Unit
        let _a = Unit //~ error undefined_name "not a value"
        let _b = Unit() //~ error undefined_name
        let _c = Side { n: 1 } //~ error type_mismatch "not a struct"
        let _d = Uint { n: 1 } //~ error unknown_type "did you mean \`Unit\`"
    }`,
  "a struct cannot contain itself by value": `
    struct Direct { me: Direct } //~ error recursive_type
    struct InTuple { pair: (i64, InTuple) } //~ error recursive_type
    struct InArray { both: [InArray; 2] } //~ error recursive_type
    struct InRecord { box: { me: InRecord } } //~ error recursive_type
    struct Bystander { d: Direct }`,
  "a cycle of several structs is one mistake": `
    struct Hen { egg: Egg } //~ error recursive_type
    struct Egg { hen: Hen }`,
  "an enum, a union, a list or a function breaks the cycle": `
    struct A { next: Option<A> }
    struct B { next: B | None }
    struct C { next: [C] }
    struct D { next: fn() -> D }
    struct E { next: Link }
    enum Link { End, More(E) }`,
  "items share one set of names": `
    struct Thing {}
    enum Thing { One } //~ error duplicate at \`Thing\` //~ related \`Thing\` "first"
    interface Thing {} //~ error duplicate
    fn act() -> i64 { 1 }
    fn act() -> str { "s" } //~ error duplicate at \`act\``,
  "members are unique within their owner only": `
    struct A { id: i64, id: i64 } //~ error duplicate at \`id\`
    struct B { id: i64 }
    enum C { On, Off, On(i64) } //~ error duplicate at \`On\`
    interface D { fn go(self), fn go(self) } //~ error duplicate at \`go\`
    fn A.go(self) {}
    fn B.go(self) {}
    fn B.go(self) {} //~ error duplicate at \`go\`
    fn go(x: i64, y: i64, x: str) {} //~ error duplicate at \`x\``,
  "a type must exist and have its arguments": `
    struct Wheel {}
    fn spin() {}
    fn a(w: Wheal) {} //~ error unknown_type at \`Wheal\` "did you mean \`Wheel\`"
    fn b(w: spin) {} //~ error unknown_type "not a type"
    fn c(w: Wheel<i64>) {} //~ error arity
    fn d(r: Result<i64>) {} //~ error arity
    fn e(o: Option) {} //~ error arity
    fn f(n: i46) {} //~ error unknown_type "did you mean \`i64\`"`,
});
