import { describe, test } from "vitest";
import { expectOneName, expectRelated } from "./marked.ts";

const cases = (all, check = expectRelated) => test.each(Object.entries(all))("%s", (_, source) => check(source));

describe("a struct's field", () =>
  cases({
    "is read, written, given and interpolated": `
      struct P { «x»: i64, y: i64 }
      struct Q { x: i64 }
      fn all() -> [P] => [P { «x»: 1, y: 2 }]
      fn f(q: Q, x: i64) { let mut p = P { «x»: q.x, y: x }; p.«x» += 1; all()[0].«x» = 2; println("{p.«x»} x") }`,
    "joins the open record that it flows into, with the other structs that do": `
      struct A { «name»: str, id: i64 }
      struct B { «name»: str, id: i64 }
      struct C { name: str }
      fn show(p: { «name»: str, .. }) -> str => p.«name»
      fn f(a: A, b: B, c: C) -> str => show(a) + show(b) + c.name`,
    "leaves the fields that the open record does not name": `
      struct A { name: str, «id»: i64 }
      struct B { name: str, id: i64 }
      fn show(p: { name: str, .. }) -> str => p.name
      fn f(a: A, b: B) -> str => show(a) + show(b) + "{a.«id»}{b.id}"`,
    "is the same in every instance of a generic, whose arguments stay apart": `
      struct Box<T> { value: T }
      let a = Box { value: { «n»: 1 } }
      let b = Box { value: { n: 1 } }
      println("{a.value.«n»} {b.value.n}")`,
    "follows a literal through an alias": `
      struct Box<T> { value: T }
      type Boxed = Box<{ «n»: i64 }>
      let a = Boxed { value: { «n»: 1 } }`,
  }));

describe("a record's field", () =>
  cases({
    "is not that of an equal record which nothing relates to it": `
      fn f(p: { «x»: i64 }) -> i64 => p.«x»
      fn g(p: { x: i64 }) -> i64 => p.x
      let a = { «x»: 1 }
      let b = { x: 1 }
      println("{f(a)} {g(b)}")`,
    "is related by code that never names it, in a third file": `
      import { make } from "./a.qala"
      import * as b from "./b.qala"
      b.take(make())
      //-- a.qala
      pub fn make() -> { «x»: i64 } => { «x»: 1 }
      pub fn other() -> { x: i64 } => { x: 1 }
      //-- b.qala
      pub fn take(p: { «x»: i64 }) { println("{p.«x»}") }`,
    "goes through assignments, branches, returns, defaults and comparisons": `
      fn f(c: bool, p: { «x»: i64 } = { «x»: 0 }) -> { «x»: i64 } {
          let mut v = if c { { «x»: 1 } } else { match 1 { 0 => { «x»: 2 }, _ => p } }
          v = { «x»: 3 }
          if v == { «x»: 4 } { return { «x»: 5 } }
          v
      }`,
    "goes through lists, dictionaries, tuples and loops": `
      let xs = []
      push(xs, { «x»: 1 })
      let d = ["a": (xs[0], { x: 2 })]
      for (_, (p, q)) in entries(d) { println("{p.«x»} {q.x}") }
      let ys = [{ «x»: 3 }, { «x»: 4 }]
      println("{concat(xs, ys)[0].«x»}")`,
    "goes through variants, patterns, `?` and `or`": `
      enum E { A({ «x»: i64 }), B({ x: i64 }) }
      fn get(e: E) -> Result<{ «x»: i64 }, { x: i64 }> => match e { A(p) => Ok(p), B(q) => Err(q) }
      fn use(e: E) -> Result<i64, { x: i64 }> => Ok(get(e)?.«x» + (get(e) or { «x»: 1 }).«x»)`,
    "follows the failure of `?` to the result": `
      fn a() -> Result<i64, { «why»: str }> => Err({ «why»: "no" })
      fn b() -> Result<{ why: i64 }, { «why»: str }> => Ok({ why: a()? })`,
    "is spread and replaced": `
      struct P { «x»: i64, y: i64 }
      fn f(p: P) -> i64 { let q = { ..p, z: 1 }; let r = { ..q, «x»: 2 }; r.«x» }`,
    "is not related to a part of the value that replaces its owner": `
      let p = { inner: { «x»: 1 } }
      let q = { ..p, inner: { x: 2 } }
      println("{p.inner.«x»} {q.inner.x}")`,
    "stays apart in the members of a tagged union": `
      type S = { kind: "a", «size»: i64 } | { kind: "b", size: i64 }
      fn f(s: S) -> i64 => if s.kind == "a" { s.«size» } else { s.size }
      let n = f({ kind: "a", «size»: 1 }) + f({ kind: "b", size: 1 })`,
    "joins the members that one read sees": `
      type S = { kind: "a", «size»: i64 } | { kind: "b", «size»: i64 }
      fn f(s: S) -> i64 => s.«size»`,
    "goes through recursive types": `
      type Tree<T> = { value: T, kids: [Tree<T>] }
      type Same = { value: { «n»: i64 }, kids: [Same] }
      fn f(t: Tree<{ «n»: i64 }>) -> Same => t.kids[0]`,
    "survives a type that grows as it is unfolded": `
      type A<T> = { «v»: T, l?: A<[T]>, r?: A<(T, T)> }
      type B<T> = { «v»: T, l?: B<[T]>, r?: B<(T, T)> }
      fn f(a: A<i64>) -> bool => a is { «v»: i64, .. }
      fn g(b: B<i64>, a: A<i64>) -> bool => [a.«v», b.«v»] == [1, 2] && (if true { a } else { b }).«v» == 1`,
    "is one in the parts of an intersection": `
      type Both = { «a»: i64, .. } & { «a»: i64, b: i64, .. }
      fn f(p: Both) -> i64 => p.«a»
      let n = f({ «a»: 1, b: 2 })`,
    "is found in constants and examples": `
      const ORIGIN = { «x»: 0 }
      /// example: f({ «x»: 1 }) == 1 + ORIGIN.«x»
      fn f(p: { «x»: i64 }) -> i64 => p.«x»
      let n = f(ORIGIN)`,
    "does not go through `any`": `
      fn log(value: any) {}
      let a = { «x»: 1 }
      log(a)
      log({ x: 2 })`,
  }));

describe("generics and inference", () =>
  cases({
    "each call has type arguments of its own": `
      fn id<T>(v: T) -> T => v
      println("{id({ «x»: 1 }).«x»} {id({ x: 1 }).x}")`,
    "so has each call of an inferred function or a generalised lambda": `
      fn id(v) => v
      let same = fn(v) => v
      println("{same(id({ «x»: 1 })).«x»} {same(id({ x: 1 })).x}")`,
    "a pipeline": `
      struct U { «age»: i64 }
      fn f(us: [U]) -> i64 =>
          us |> filter(fn(u) => u.«age» > 1) |> sort_by(fn(u) => u.«age») |> map(fn(u) => { age: u.«age» })
             |> reduce(0, fn(n, r) => n + r.age)`,
    "an inferred parameter": `
      struct A { «name»: str }
      fn name_of(p) => p.«name»
      fn f(all: [A]) => (name_of({ «name»: 1 }), map(all, name_of))`,
    "an inferred result": `
      fn make(n: i64) => { «x»: n }
      fn other(n: i64) => { x: n }
      println("{make(1).«x»} {other(1).x}")`,
    "a bound": `
      struct A { «id»: i64, n: i64 }
      struct Table<T extends { «id»: i64, .. }> { rows: [T] }
      fn Table.first<T>(self) -> i64 => self.rows[0].«id»
      fn f(t: Table<A>) -> i64 => t.first()`,
    "functions as values, and generic ones passed first": `
      fn apply<T, U>(f: fn(T) -> U, v: T) -> U => f(v)
      fn id<T>(v: T) -> T => v
      let get: fn({ «x»: i64 }) -> i64 = fn(p) => p.«x»
      let n = get(apply(id, { «x»: 1 }))`,
    "a variant as a function": `
      let all = map([{ «x»: 1 }], Some)
      println("{(all[0] or fail("none")).«x»}")`,
  }));

describe("tests", () =>
  cases({
    "`in` names a field": `
      fn f(p: { «nick»?: str }, d: [str: i64]) -> bool => "«nick»" in p && "nick" in d && d["nick"] == 1`,
    "`in` gives an open record a field": `
      fn f(p: { .. }, q: { .. }) -> bool => "«nick»" in p && p.«nick» is str && "nick" in q`,
    "`is` gives an `any` its fields": `
      fn f(v: any, w: any) -> i64 {
          if w is { n: i64 } { return w.n }
          if v is { «n»: i64, .. } { v.«n» } else { 0 }
      }`,
    "a test of a part is seen through its owner": `
      fn take(p: { data: { «n»: i64 } }) {}
      fn f(v: { data: any }) { if v.data is { «n»: i64 } { take(v); println("{v.data.«n»}") } }`,
    "patterns test too": `
      fn f(v: { «a»: i64 } | { b: i64 }) -> i64 => match v { p is { «a»: i64 } => p.«a», is { b: i64 } => v.b }`,
    "a predicate's claim rests on its tests": `
      type User = { «name»: str, .. }
      fn is_user(v: any) -> v is User => v is { «name»: str, .. }
      fn f(v: any, vs: [any]) -> str => if is_user(v) { v.«name» } else { filter(vs, is_user)[0].«name» }`,
    "`all` and inferred predicates": `
      fn f(vs: [any]) { if all(vs, fn(v) => v is { «n»: i64 }) { for v in vs { println("{v.«n»}") } } }`,
    "a field can be assigned where it is known to be missing": `
      fn f(r: { «a»?: i64 }) { let mut q = r; if q is {} { q.«a» = 1 } }`,
    "assignment narrows an `any`": `
      let mut v: any = { «n»: 1 }
      println("{v.«n»}")`,
  }));

describe("computed types", () =>
  cases({
    "Partial and Required": `
      type User = { name: str, «age»?: i64 }
      type Other = { name: str, age?: i64 }
      fn f(p: Partial<User>, r: Required<User>, o: Partial<Other>) -> i64 => (p.«age» or 0) + r.«age» + (o.age or 0)
      let n = f({ «age»: 1 }, { name: "", «age»: 2 }, { age: 3 })`,
    "Pick and Omit, with their strings": `
      struct User { name: str, «age»: i64 }
      fn f(p: Pick<User, "«age»" | "name">, o: Omit<User, "name">) -> i64 => p.«age» + o.«age»
      fn g(o: Omit<User, "«age»">, tag: "age") -> str => o.name`,
    "a field that Omit has removed is a new one when it is added again": `
      type User = { name: str, «age»: i64 }
      fn g(o: Omit<User, "«age»">) -> str => { ..o, age: "old" }.age`,
    "keyof, indexing and keys that are passed": `
      type User = { «name»: str, age: i64 }
      type Name = User["«name»"]
      fn get<T, K extends keyof T>(r: T, k: K) -> T[K] => r[k]
      fn f(u: User, k: keyof User) -> Name {
          let key = "«name»"
          let keys: [keyof User] = ["«name»", "age"]
          if k == "«name»" { println(u["«name»"] + get(u, key) + get({ name: "name" }, "name")) }
          match k { "«name»" => get(u, "«name»"), "age" => "name" }
      }`,
    "the value of an indexed type": `
      type User = { home: { «city»: str }, work: { city: str } }
      fn get<T, K extends keyof T>(r: T, k: K) => r[k]
      fn f(u: User, h: User["home"]) -> str => h.«city» + get(u, "home").«city» + get(u, "work").city`,
    "typeof and ReturnType": `
      const CONFIG = { net: { «port»: 80 } }
      fn make() => CONFIG.net
      fn f(c: typeof CONFIG, n: ReturnType<typeof make>, p: typeof CONFIG.net.«port») -> i64 => c.net.«port» + n.«port» + p`,
    "typeof a variable": `
      fn f(a: { «x»: i64 }) { let b = { inner: a }; let c: typeof a = { «x»: 1 }; let d: typeof b = { inner: { «x»: 2 } } }`,
    "a mapped type of one's own": `
      type Lists<T> = { [K in keyof T]: [T[K]] }
      type P = { «x»: { x: i64 } }
      fn f(l: Lists<P>) -> i64 => l.«x»[0].x`,
    "a mapped type over strings": `
      type Side = "«left»" | "right"
      fn f(widths: { [S in Side]: i64 }, side: Side) -> i64 => widths.«left» + widths[side]
      let n = f({ «left»: 1, right: 2 }, "«left»")`,
    "a recursive mapped type over a recursive record": `
      type Deep<T> = { [K in keyof T]?: Deep<T[K]> }
      type Node = { at: { «x»: i64 }, next: Node | None, other: { x: i64 } }
      let d: Deep<Node> = { at: { «x»: 1 }, next: { next: { at: { «x»: 2 }, other: { x: 3 } } } }`,
    "a patch that is passed before its base": `
      fn merge<T>(patch: Partial<T>, base: T) -> T => base
      let p = merge({ «x»: 2 }, { «x»: 1, y: 1 }).«x»`,
    "Extract, Exclude and infer": `
      type S = { kind: "a", «size»: i64 } | { kind: "b", size: i64 }
      type Element<L> = L extends [infer E] ? E : never
      fn f(a: Extract<S, { kind: "a", .. }>, b: Exclude<S, { kind: "a", .. }>) -> i64 => a.«size» + b.size
      fn g(e: Element<[Extract<S, { kind: "a", .. }>]>) -> i64 => e.«size»`,
    "a conditional type that recurses": `
      type Strip<S> = S extends "-{infer Rest}" ? Strip<Rest> : S
      type Flat<L> = L extends [infer E] ? Flat<E> : L
      fn f(s: Strip<"---a">, p: Flat<[[{ «x»: i64 }]]>) -> i64 => p.«x»`,
    "a field whose type is computed from its neighbour": `
      struct S { a: { «x»: i64 }, b: S["a"] }
      fn f(s: S) -> i64 => s.b.«x»`,
    "inside a generic function": `
      fn f<T extends { «id»: i64, .. }>(p: Partial<T>, r: T) -> bool => p.«id» == r["«id»"]`,
  }));

describe("methods", () =>
  cases({
    "go with the interface that their type is used as": `
      interface Show { fn «show»(self) -> str }
      struct A {}
      enum B { One }
      struct Unused {}
      fn A.«show»(self) -> str => "a"
      fn B.«show»(self) -> str => "b"
      fn Unused.show(self) -> str => "u"
      fn all_of<T extends Show>(v: T) -> str => v.«show»()
      fn f(s: Show, u: Unused) -> str => s.«show»() + u.show() + A.«show»(A {}) + all_of(One)
      let text = f(A {}, Unused {})`,
    "of a union are one if one call runs them": `
      struct A {}
      struct B {}
      fn A.«run»(self) {}
      fn B.«run»(self) {}
      fn f(v: A | B) { v.«run»() }`,
    "relate the records in their signatures, across files": `
      import { Source, drain } from "./source.qala"
      struct Ones {}
      fn Ones.next(self) -> { «n»: i64 } => { «n»: 1 }
      let n = drain(Ones {})
      //-- source.qala
      pub interface Source<T> { fn next(self) -> T }
      pub fn drain(s: Source<{ «n»: i64 }>) -> i64 => s.next().«n»`,
    "of two interfaces are one if one is used as the other": `
      interface Wide { fn «a»(self), fn b(self) }
      interface Narrow { fn «a»(self) }
      fn f(w: Wide) -> Narrow => w`,
    "are not the field of the same name": `
      struct A { size: i64 }
      fn A.«size»(self) -> i64 => self.size
      let n = A { size: 1 }.«size»()`,
  }));

describe("half-typed code", () =>
  cases(
    {
      "a literal that lacks a field, or has a wrong one": `
        type S = { kind: "a", «size»: i64, more: i64 } | { kind: "b", size: i64 }
        let a: S = { kind: "a", «size»: 1 }
        let b: S = { kind: "a", «size»: "one", mroe: 2 }`,
      "open brackets": `
        struct P { «x»: i64, y: i64 }
        fn take(p: { «x»: i64, .. }, n: i64) {}
        fn f(p: P) {
            take(p,
            let q = P { «x»: p.«x»,
            println("{p.«x»
        }`,
      "types that are defined by themselves": `
        const A: typeof A = 1
        struct S { a: S["a"], «x»: i64 }
        type L = L | { l: L }
        fn again(next: typeof again, s: S, l: L) { let a = (A, again, l); let b = a; b.1(next, s, l); s.«x» + s.a }`,
      "a value of the wrong type": `
        struct P { «x»: i64 }
        fn f(p: P) -> str { let n: str = P { «x»: 1 }; p.«x» }`,
    },
    expectOneName,
  ));

test("a type of exponential size is not walked as a tree", () => {
  const doublings = Array.from({ length: 30 }, (_, n) => `let a${n + 1} = (a${n}, a${n})\n`);
  expectRelated(`let a0 = { «x»: 1 }\n${doublings.join("")}let n = a30${".1".repeat(30)}.«x»`);
});

test("long chains are followed without recursion", () => {
  expectRelated(`fn id<T>(v: T) -> T => v\nlet n = ({ «x»: 1 }${" |> id".repeat(2000)}).«x»`);
});
