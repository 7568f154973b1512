import { programs } from "./programs.ts";

programs({
  "structs and enums have methods": `
    struct Tally { n: i64 }
    enum Coin { Heads, Tails }
    fn Tally.zero() -> Tally { Tally { n: 0 } }
    fn Tally.add(self, by: i64 = 1) -> Tally { Tally { n: self.n + by } }
    fn Coin.flip(self) -> Coin { match self { Heads => Tails, Tails => Heads } }
    fn Coin.start() -> Coin { Heads }
    fn use() {
        let t = Tally.zero().add().add(2) //~ t: Tally
        let c = Coin.start().flip() //~ c: Coin
        let d = Heads.flip() //~ d: Coin
        t.add("x") //~ error type_mismatch at \`"x"\`
        t.add(1, 2) //~ error arity
    }`,
  "a method is called in the way it was declared": `
    struct Tally { n: i64 }
    fn Tally.zero() -> Tally { Tally { n: 0 } }
    fn Tally.count(self) -> i64 { self.n }
    fn use(t: Tally) {
        t.zero() //~ error no_member at \`zero\` //~ help "Tally.zero("
        t.count + 1 //~ error no_member at \`count\` "is a method"
        t.cuont() //~ error no_member at \`cuont\` "did you mean \`count\`"
        Tally.one() //~ error no_member at \`one\`
        count(t) //~ error undefined_name
        t.n() //~ error type_mismatch
    }`,
  "self belongs to a method, and comes first": `
    struct Tally { n: i64 }
    fn Tally.zero() -> i64 { self.n } //~ error undefined_name at \`self\`
    fn loose(self) -> i64 { self.n } //~ error bad_declaration at \`self\`
    fn Tally.late(by: i64, self) {} //~ error bad_declaration at \`self\`
    fn Tally.reset(self) { self.n = 0 } //~ error immutable`,
  "only a file's own structs and enums take methods": `
    interface Named {}
    fn Named.name(self) {} //~ error bad_declaration
    fn FileHandle.size(self) {} //~ error bad_declaration
    fn Ghost.walk(self) -> i64 { self.legs } //~ error unknown_type at \`Ghost\``,
  "a field that holds a function can be called": `
    struct Button { press: fn(i64) -> str }
    fn use(b: Button) -> str { b.press(1) }
    fn wrong(b: Button) -> str { b.press() } //~ error arity`,
  "any type with the methods fits an interface": `
    interface Sized { fn size(self) -> i64 fn scaled(self, by: f64) -> f64 }
    struct Tile {}
    fn Tile.size(self) -> i64 { 1 }
    fn Tile.scaled(self, factor: f64) -> f64 { factor }
    fn Tile.extra(self) {}
    enum Gap { Thin }
    fn Gap.size(self) -> i64 { 0 }
    fn Gap.scaled(self, by: f64) -> f64 { 0.0 }
    fn measure(s: Sized) -> f64 { s.scaled(to_f64(s.size())) }
    fn use() -> [Sized] {
        measure(Tile {}) + measure(Thin)
        measure(3) //~ error type_mismatch "expected Sized, found i64"
        return [Tile {}, Thin]
    }`,
  "a method must match in its parameters, its result and its self": `
    interface Sized { fn size(self, unit: str) -> i64 }
    struct A {}
    fn A.size(self, unit: str) -> f64 { 1.0 }
    struct B {}
    fn B.size(self, unit: i64) -> i64 { 1 }
    struct C {}
    fn C.size(self) -> i64 { 1 }
    struct D {}
    fn D.size(unit: str) -> i64 { 1 }
    struct E { size: fn(str) -> i64 }
    fn a(v: A) -> Sized { v } //~ error type_mismatch "size"
    fn b(v: B) -> Sized { v } //~ error type_mismatch "size"
    fn c(v: C) -> Sized { v } //~ error type_mismatch "size"
    fn d(v: D) -> Sized { v } //~ error type_mismatch "size"
    fn e(v: E) -> Sized { v } //~ error type_mismatch "size"`,
  "an interface shows only its methods": `
    interface Named { fn name(self) -> str }
    struct Cat { lives: i64 }
    fn Cat.name(self) -> str { "cat" }
    fn a(n: Named) -> i64 { n.lives } //~ error no_member at \`lives\`
    fn b(n: Named) -> Cat { n } //~ error type_mismatch "expected Cat, found Named"
    fn c(cats: [Cat]) -> [Named] { cats } //~ error type_mismatch`,
  "a wider interface fits a narrower one": `
    interface Reads { fn get(self) -> i64 }
    interface Both { fn get(self) -> i64, fn put(self, n: i64) }
    fn a(b: Both) -> Reads { b }
    fn b(r: Reads) -> Both { r } //~ error type_mismatch "put"`,
  "an interface may mention itself": `
    interface Chain { fn next(self) -> Option<Chain> }
    struct Link {}
    fn Link.next(self) -> Option<Link> { None }
    fn start() -> Chain { Link {} }`,
  "an effect that the interface writes must be written on the method, or a smaller one": `
    interface Job { fn run(self) is alloc, panic }
    interface Free { fn run(self) }
    struct Same {}
    fn Same.run(self) is panic, alloc {}
    struct Less {}
    fn Less.run(self) is pure {}
    struct More {}
    fn More.run(self) is io {}
    struct Silent {}
    fn Silent.run(self) {}
    fn fits() -> [Job] { [Same {}, Less {}] }
    fn anything() -> [Free] { [Same {}, More {}, Silent {}] }
    fn more() -> Job { More {} } //~ error type_mismatch "must be written \`is alloc, panic\`"
    fn silent() -> Job { Silent {} } //~ error type_mismatch "run"
    fn forget(j: Job) -> Free { j }
    fn promise(f: Free) -> Job { f } //~ error type_mismatch "run"`,
  "io on an interface permits every written effect": `
    interface Sink { fn put(self) is io }
    struct Buffer {}
    fn Buffer.put(self) is alloc {}
    fn sink() -> Sink { Buffer {} }`,
});
