import { programs } from "../core/programs.ts";

programs({
  "keyof gives the keys that every member has": `
    struct P { x: i64, y: i64 }
    fn f(a: keyof P, b: keyof { id: i64, tag?: str, .. }, c: keyof (P | { x: str })) {} //~ a: "x" | "y" //~ b: "id" | "tag" //~ c: "x"
    fn g(t: keyof (i64, str), d: keyof [str: i64], l: keyof [str], n: keyof i64) {} //~ t: 0 | 1 //~ d: str //~ l: i64 //~ n: never`,

  "an index gives what reading that key gives": `
    struct P { x: i64, name: str }
    type U = { id: i64, tag?: str }
    fn f(a: P["x" | "name"], b: U["tag"], c: ({ k: 1 } | { k: 2, .. })["k"]) {} //~ a: i64 | str //~ b: str | None //~ c: 1 | 2
    fn g(t: (i64, str)[1], all: (i64, str)[i64], d: [str: f64][str], l: [bool][i64]) {} //~ t: str //~ all: i64 | str //~ d: f64 | None //~ l: bool`,

  "a key that is not there is one error, and poison": `
    type U = { name: str }
    type Bad = U["nmae"] //~ error no_member at \`"nmae"\` "did you mean \`name\`?"
    type Loose<T> = T["name"] //~ error no_member //~ help "a bound"
    type Wrong<T, K> = T[K] //~ error type_mismatch "expected keyof T, found K"
    type Beyond = (i64, str)[2] //~ error no_member "no part \`2\`"
    fn f(b: Bad) -> i64 { b + 1 } //~ b: ?
    fn g(p: Pick<U, "nmae">) -> str { p.name } //~ error type_mismatch at \`"nmae"\``,

  "typeof takes a constant, a function, a parameter or a variable": `
    import * as lib from "./lib.qala"
    const LIMITS = { port: 80, host: "a" }
    fn parse(s: str) => len(s)
    fn f(a: typeof LIMITS.port, b: typeof parse, c: ReturnType<typeof parse>) {} //~ a: i64 //~ b: fn(str) -> i64 //~ c: i64
    fn g(first: [str], second: typeof first, third: typeof lib.SIZE) -> typeof first { //~ second: [str] //~ third: (i64, i64)
        let point = { x: 1.5 }
        let other: Partial<typeof point> = {} //~ other: { x?: f64 }
        second
    }
    type Missing = typeof nothing //~ error undefined_name
    type OfType = typeof Missing //~ error undefined_name "takes a variable"
    fn again(next: typeof again) {}
    //-- lib.qala
    pub const SIZE = (1, 2)`,

  "a mapped type keeps, adds or removes optionality": `
    type U = { a: i64, b?: str, c: str | None, d?: str | None }
    type Flags<T> = { [K in keyof T]: bool }
    type Mine<T, K extends keyof T> = { [P in K]: T[P] }
    fn f(v: Flags<U>) {} //~ v: { a: bool, b?: bool, c: bool, d?: bool }
    fn g(v: Required<U>) {} //~ v: { a: i64, b: str, c: str | None, d: str | None }
    fn h(v: Mine<U, "a" | "b">) -> { a: i64, b?: str } { v }
    fn i(v: Partial<{ a: i64, .. } | None>) {} //~ v: { a?: i64, .. } | None
    fn j(v: { [K in "x" | "y"]: K }) {} //~ v: { x: "x", y: "y" }
    type Odd = { [K in { a: i64 }]: K } //~ error type_mismatch`,

  "errors speak of the result": `
    struct User { id: i64, name: str }
    fn f() -> Omit<User, "id"> { { name: 1 } } //~ error type_mismatch "expected str, found i64 in \`name\`"
    fn g(p: Partial<User>) -> i64 { p } //~ error type_mismatch "found { id?: i64, name?: str }"`,

  "a hover has the written form beside the result": `
    type User = { id: i64, name: str }
    type Keys = keyof User //~ hover Keys "\`Keys\` is \`"id" | "name"\`"
    fn f(p: Pick<User, "id">) {} //~ hover p "written \`Pick<User, "id">\`" //~ hover Pick "is \`{ id: i64 }\`"`,

  "a conditional type distributes over a bare parameter only": `
    enum Side { Left, Right }
    type Boxed<T> = T extends any ? [T] : never
    type Whole<T> = (T,) extends (any,) ? [T] : never
    fn f(a: Boxed<i64 | str>, b: Whole<i64 | str>, c: Boxed<never>) {} //~ a: [i64] | [str] //~ b: [i64 | str] //~ c: never
    fn g(a: Exclude<Side, Side.Left>, b: Exclude<bool, true>, c: Exclude<Option<i64>, None>) {} //~ a: Side.Right //~ b: false //~ c: Some<i64>
    type Stray = [infer E] //~ error bad_declaration
    type Late<T> = T extends [infer E] ? 1 : E //~ error unknown_type`,

  "the true branch knows that the test held": `
    type Name<T> = T extends { name: any, .. } ? T["name"] : never
    type Sure<T> = T extends { name: any, .. } ? never : T["name"] //~ error no_member
    fn f(n: Name<{ name: str } | i64>) {} //~ n: str`,

  "narrowing and exhaustiveness work on results": `
    type Config = { port: i64, host: str, debug?: bool }
    fn describe(key: keyof Config) -> i64 {
        match key { "port" => 1, "host" => 2 } //~ error non_exhaustive "debug"
    }
    fn port(patch: Partial<Config>, value: Config[keyof Config]) -> i64 {
        if value is str | bool | None { return 0 }
        if patch.port { patch.port + value } else { value } //~ value: i64
    }`,

  "a key reads a record": `
    struct P { x: i64, name: str }
    fn get<T, K extends keyof T>(r: T, key: K) -> T[K] { r[key] }
    fn name<T extends { name: str, .. }>(r: T) -> T["name"] { r.name }
    fn f(p: P, k: keyof P, s: str) {
        let a = p[k] //~ a: i64 | str
        let b = p["x"] //~ b: i64
        let c = get(p, "name") + name(p) //~ c: str
        let d = get(["a": 1], s) //~ d: i64 | None
        let e = get(p, "nmae") + 1 //~ error type_mismatch at \`"nmae"\`
        p[s] //~ error type_mismatch "expected "x" | "name", found str"
    }`,

  "a waiting type is compared soundly": `
    type Element<T> = T extends readonly [infer E] ? E : T
    type Word<T> = T extends i64 ? "number" : "other"
    type Boxed<T> = T extends any ? [T] : never
    fn same<T>(a: { [K in keyof T]?: T[K] }) -> Partial<T> { a }
    fn word<T>(w: Word<T>) -> str { w } //~ w: Word<T>
    fn kept<T>(v: Exclude<T, None>) -> T { v }
    fn key<T extends { id: i64, .. }>() -> keyof T { "id" }
    fn id<T extends { id: i64, .. }>(v: T["id"], p: Partial<T>) -> i64 { v + (p.id or 0) }
    fn early<T>(v: Element<[T]>) -> T { v }
    fn a<T>() -> Word<T> { "other" } //~ error type_mismatch
    fn b<T extends { id: i64, .. }>() -> T["id"] { 1 } //~ error type_mismatch
    fn c<T extends { id?: i64, .. }>() -> keyof T { "id" } //~ error type_mismatch
    fn d<T, U>(v: Element<T>) -> Element<U> { v } //~ error type_mismatch
    fn e<T>(v: T) -> Partial<T> { v } //~ error type_mismatch
    fn f<T extends { id: i64, .. }>(v: T[keyof T]) -> i64 { v } //~ error type_mismatch
    fn g<T>(x: Boxed<T>, y: Boxed<T>) { push(x, y) } //~ error type_mismatch
    fn h<T>(v: T) -> Exclude<T, None> { v } //~ error type_mismatch`,

  "an infer is not found from a mere bound": `
    type El<T> = (T,) extends (readonly [infer E],) ? E : never
    fn f<T extends readonly [str | i64]>(x: T) -> El<T> { 1 } //~ error type_mismatch`,

  "a list that has passed a test is mapped as its view": `
    type Flags<T> = { [K in keyof T]: bool }
    fn f(v: Flags<[i64 | str] & readonly [i64]>) {} //~ v: readonly [bool]`,

  "generic code reads what a waiting type surely has": `
    fn a<T, K extends keyof T>(o: Pick<T, K>, k: K) -> T[K] | None { o[k] }
    fn b<K extends str, V>(o: { [P in K]: V }, k: K) -> V | None { o[k] }
    fn c<T extends { id: i64, x: str, .. }>(o: Omit<T, "x">) -> i64 { o.id }
    fn d<T extends { id: i64, x: str, .. }>(o: Omit<T, "x">) -> str { o.x } //~ error no_member
    fn e<T extends (i64, str)>(r: T, k: keyof T) -> i64 | str { r[k] }
    fn g(x: f64) -> "a{f64}" { "a{x}" }`,

  "an optional field that an open record need not name is unknown in its mapping": `
    type Nums<T> = { [K in keyof T]: i64 }
    fn get<T extends { b?: any, .. }>(f: Nums<T>) -> i64 { f.b or 0 } //~ error no_member`,

  "the candidates for one infer are combined": `
    type Both<T> = T extends (infer A, infer A) ? A : never
    type All<U> = (U extends any ? (fn(U) -> void) : never) extends (fn(infer I) -> void) ? I : never
    fn f(v: Both<(i64, str)>) {} //~ v: i64 | str
    fn g(v: All<{ a: i64, .. } | { b: str, .. }>) {} //~ v: { a: i64, b: str, .. }
    fn h(v: Omit<[str: i64], "a">) {} //~ v: [str: i64]`,

  "each cycle is its own error": `
    type A = A["x"] //~ error recursive_type
    type B = keyof B //~ error recursive_type`,

  "a field read by a literal key is the same place": `
    fn f(r: { a: str | i64 }) -> str { if r["a"] is str { r.a + r["a"] } else { "" } }
    fn g(p: { a: str | i64 }) -> str {
        let mut r = p
        if r["a"] is str { r.a = 1; r["a"] } else { "" } //~ error type_mismatch
    }`,

  "a patch is read by a generic key": `
    type Events = { click: (i64, i64), key: str }
    fn maybe<K extends keyof Events>(k: K, e: Partial<Events>) -> Events[K] | None { e[k] }
    fn surely<K extends keyof Events>(k: K, e: Partial<Events>) -> Events[K] { e[k] } //~ error type_mismatch`,

  "a bound may mention its own parameter": `
    fn a<T extends Partial<T>>(v: T) -> i64 { v } //~ error type_mismatch
    fn b<T extends (T extends any ? T : never)>(v: T) -> i64 { v } //~ error type_mismatch`,

  "a template multiplies out, and a pattern matches": `
    type Id = "id_{i64}"
    fn f(p: "{1 | 2}{bool}", q: Uppercase<"a{str}" | "b">, c: "{str}") {} //~ p: "1true" | "1false" | "2true" | "2false" //~ q: "A{str}" | "B" //~ c: str
    fn g(id: Id, text: str, n: i64) -> "id_{str}" {
        let good: Id = "id_-12"
        let made: Id = "id_{n}"
        let bad: Id = "id_x" //~ error type_mismatch
        let vague: Id = "id_{text}" //~ error type_mismatch
        if text is Id { text } //~ text: "id_{i64}"
        if id == "name" {} //~ error no_overlap
        println(id + "!")
        id
    }
    type Odd = "a{[i64]}" //~ error type_mismatch
    type Shout = Uppercase<i64> //~ error type_mismatch
    type Result2 = ReturnType<str> //~ error type_mismatch`,

  "a template waits, and is inferred from": `
    fn handler<E extends str>(event: E) -> "on_{E}" { "on_{event}" }
    fn event<E extends str>(name: "on_{E}") -> [E] { [] }
    fn wrong<E extends str>(event: E) -> "on_{E}" { "on_click" } //~ error type_mismatch
    fn f() {
        let h = handler("click") //~ h: "on_click"
        let e = event("on_key") //~ e: ["key"]
    }`,

  "a recursive result is shown once": `
    type Tree = { value: i64, kids: [Tree] }
    type Deep<T> = { [K in keyof T]?: Deep<T[K]> }
    fn f(t: Deep<Tree>) -> Deep<Tree> { { kids: [t, {}] } } //~ hover t "{ value?: i64, kids?: [Deep<"`,

  "each limit is one error, and poison after it": `
    type Nest<T> = T extends any ? (T,) | Nest<(T,)> : never
    type Spin<T> = T extends any ? Spin<T> : never
    type D = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9"
    fn early(h: Huge) -> i64 { h }
    type Huge = "{D}{D}{D}{D}{D}{D}{D}{D}{D}" //~ error limit "100,000 members"
    type Keys = Uppercase<Huge>
    fn a(v: Nest<i64>) -> i64 { v } //~ error limit at \`Nest<i64>\` "100 levels"
    fn b(v: [Spin<i64>]) -> i64 { v[0] } //~ error limit at \`Spin<i64>\` "1,000 steps"
    type Most = "{D}{D}{D}{D}{D}"
    const ZIP: Most = "90210"`,

  "a limit that only a call meets is reported there": `
    type Spin<T> = T extends any ? Spin<T> : never
    fn spin<T>(v: T) -> Spin<T> { fail("no") }
    fn f() -> i64 { spin(1) } //~ error limit at \`spin(1)\``,

  "work and text that grow without end are cut off": `
    type Fork<S, T> = S extends "-{infer R}" ? Fork<R, (T, 1)> | Fork<R, (T, 2)> : T
    type Twice<S> = S extends any ? Twice<"{S}{S}"> : never
    fn f(v: Fork<"----------------------------------------", 0>) {} //~ error limit
    fn g(v: Twice<"a">) {} //~ error limit "1,000,000 characters"`,

  "a type that needs its own result is recursive": `
    type A = keyof B //~ error recursive_type
    type B = Partial<A>
    type Fine = { a: i64, b: Fine["a"] }
    fn f(a: A, fine: Fine) -> i64 { a + fine.b }`,

  "a generic type may hold a computed one": `
    struct Edit<T> { before: T, patch: Partial<T> }
    enum Change<T> { Set(keyof T), Clear }
    fn f(change: Change<{ a: i64 }>) {
        let edit = Edit { before: { a: 1 }, patch: {} }
        let p = edit.patch //~ p: { a?: i64 }
        match change { Set(key) => { key }, Clear => {} } //~ key: "a"
    }`,
});
