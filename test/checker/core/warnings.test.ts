import { describe, expect, test } from "vitest";
import { expectQuiet } from "../../support/marks.ts";
import { MAIN, projectOf } from "../../support/project.ts";
import { programs } from "./programs.ts";

const topic = (name, table) => describe(name, () => programs(table, expectQuiet));

topic("unused_var", {
  "a let that is never read": `
    fn a(ignored: i64) {
        let idle = 1 //~ warning unused_var at \`idle\` //~ help "_idle"
        let _spare = 1
        let mut written = 1 //~ warning unused_var at \`written\`
        written = 2
        let (used, other) = (1, 2) //~ warning unused_var at \`other\`
        println("{used}")
    }`,
  "every kind of read counts, and only a let is watched": `
    fn a(o: Option<i64>) {
        let captured = 1
        let deferred = "s"
        let called = fn() => captured
        let list = [1]
        defer print(deferred)
        list[0] = called()
        for round in 0..2 {}
        match o { Some(inner) => {} None => {} }
    }`,
});

topic("shadowed_var", {
  "a let that hides a variable or a parameter": `
    fn a(size: i64) -> i64 {
        let size = size + 1 //~ warning shadowed_var at \`size\` //~ related \`size\`
        let step = 1
        { let step = 2; print("{step}") } //~ warning shadowed_var at \`step\`
        size + step
    }`,
  "names in sibling blocks, of items and of the prelude are free": `
    fn helper() {}
    fn a() -> i64 {
        { let n = 1; print("{n}") }
        { let n = 2; print("{n}") }
        let _ = 1
        let _ = 2
        let helper = 1
        let max = 2
        helper + max
    }`,
});

topic("redundant_annotation", {
  "the type would be inferred": `
    struct Cell { n: i64 }
    fn a(xs: [str]) {
        let _a: f64 = 1.5 //~ warning redundant_annotation at \`f64\`
        let _b: Cell = Cell { n: 1 } //~ warning redundant_annotation
        let _c: [str] = xs //~ warning redundant_annotation
        let _d: [i64; 2] = [1, 2] //~ warning redundant_annotation
        let _e: Option<i64> = Some(1) //~ warning redundant_annotation
    }`,
  "the annotation decides something": `
    enum Door { Open }
    enum Valve { Open }
    fn a() {
        let _a: [i64] = [1, 2]
        let _b: Option<i64> = None
        let _c: [str] = []
        let _d: i64 | str = 1
        let _e: Door = Open
        let _f: fn(i64) -> i64 = fn(n) => n
        let _g: Result<i64, str> = Ok(1)
        let _h: [i64; 2] = [0; 2]
        let _i: "on" = "on"
        let _j: str = 1 //~ error type_mismatch
    }`,
});

topic("unreachable_code", {
  "once for each dead run": `
    fn a(n: i64) {
        for i in 0..n {
            if i > 1 {
                continue
                print("a") //~ warning unreachable_code
                print("b")
            }
            break
            if i > 2 { return; print("c") } //~ warning unreachable_code
        }
        exit(0)
        print("d") //~ warning unreachable_code
        return
        print("e")
    }`,
  "after branches that all leave, and after an endless loop": `
    fn a(ok: bool) -> i64 {
        if ok { return 1 } else { fail("no") }
        2 //~ warning unreachable_code at \`2\`
    }
    fn b() {
        while true {}
        print("s") //~ warning unreachable_code
    }`,
  "not where one path goes on": `
    fn a(ok: bool) {
        defer exit(0)
        if ok { return }
        while true { break }
        for _i in 0..2 { return }
        let _f = fn() { return }
        print("s")
    }`,
  "an arm that nothing is left for": `
    fn a(o: Option<bool>, n: i64) {
        match o { Some(_) => 1, Some(true) => 2, None => 3 } //~ warning unreachable_code
        match o { Some(true) => 1, Some(false) => 2, None => 3, _ => 4 } //~ warning unreachable_code
        match n { 1 => 1, 1 => 2, _ => 3 } //~ warning unreachable_code
        match n { 1 if n > 0 => 1, 1 => 2, _ => 3 }
    }`,
});

topic("unmatched_defer", {
  "a file that no defer closes": `
    fn a() {
        let first = open("a") //~ warning unmatched_defer at \`open("a")\` //~ help "defer close(first)"
        let second = open("b")
        defer close(second)
        close(first)
    }`,
  "the defer stands in the same block": `
    fn a(ok: bool) {
        let log = open("a") //~ warning unmatched_defer
        if ok { defer close(log) }
    }
    fn b() {
        let log = open("a")
        defer { print("closing"); close(log) }
        let piped = "b" |> open
        defer piped |> close
    }`,
  "a handle that is returned is the caller's to close": `
    fn a() -> FileHandle { open("a") }
    fn b() -> FileHandle { let log = open("a"); return log }`,
  "a file's own open is not watched": `
    fn open(door: str) -> i64 { 1 }
    fn a() { let _n = open("front") }`,
});

topic("overlapping_guards", {
  "the same pattern and guard, whatever the names": `
    fn a(p: (i64, i64)) -> i64 {
        match p {
            (x, y) if x > y => 1,
            (y, x) if x > y => 2,
            (m, n) if m  >  n => 3, //~ warning overlapping_guards
            (0, n) if 0 > n => 4,
            _ => 5,
        }
    }`,
  "another guard, pattern or outer variable is no repeat": `
    fn a(r: Result<i64, i64>, low: i64, high: i64) -> i64 {
        match r {
            Ok(n) if n > low => 1,
            Ok(n) if n > high => 2,
            Err(n) if n > low => 3,
            _ => 4,
        }
    }`,
});

topic("unused_result", {
  "a Result that a statement drops": `
    fn a(ok: bool) {
        write_file("a", "s") //~ warning unused_result at \`write_file("a", "s")\`
        if ok { read_file("a"); } //~ warning unused_result
        for _i in 0..2 { read_file("a") } //~ warning unused_result
        read_file("a") //~ warning unused_result
    }`,
  "one that is handled, and an Option": `
    fn a(xs: [i64]) -> Result<void, str> {
        write_file("a", "s")?
        write_file("a", "s") or ()
        let _ = read_file("a")
        pop(xs)
        write_file("a", "s")
    }`,
});

topic("unused names", {
  "an import that nothing mentions": `
    import { used, idle, Shape, Colour } from "./lib.qala" //~ warning unused_import at \`idle\`
    import * as lib from "./lib.qala" //~ warning unused_import at \`lib\`
    fn main(s: Shape) { used(); print("{Red}") }
    //-- lib.qala
    pub fn used() {}
    pub fn idle() {}
    pub struct Shape {}
    pub enum Colour { Red }`,
  "a private item that nothing uses is a hint": `
    fn idle() { idle() } //~ hint unused_item at \`idle\`
    struct Spare {} //~ hint unused_item at \`Spare\`
    enum Used { Only }
    pub fn shared() {}
    fn _kept() {}
    fn main() { print("{Only}") }`,
});

topic("allow", {
  "silences the named warnings on the next line only": `
    fn a(n: i64) {
        // qala: allow(unused_var, shadowed_var)
        let n = 1
        let m = 1 //~ warning unused_var
        // qala: allow(unused_var)
        let k: i64 = 1 //~ warning redundant_annotation
    }`,
  "works for every warning": `
    // qala: allow(unused_import)
    import { idle } from "./lib.qala"
    fn a(n: i64) {
        // qala: allow(unmatched_defer)
        let _log = open("a")
        // qala: allow(unused_result)
        read_file("a")
        match n {
            m if m > 0 => 1,
            // qala: allow(overlapping_guards)
            m if m > 0 => 2,
            _ => 3,
        }
        return
        // qala: allow(unreachable_code)
        print("s")
    }
    //-- lib.qala
    pub fn idle() {}`,
  "works in a script": `
    fn a() {}
    // qala: allow(unused_var)
    let first = 1
    fn b() {}
    // qala: allow(unused_var)
    let second = 1`,
  "must stand on its own line, directly above": `
    fn a() {
        print("s") // qala: allow(unused_var)
        let first = 1 //~ warning unused_var
        // qala: allow(unused_var)

        let second = 1 //~ warning unused_var
    }`,
  "does not silence an error": `
    fn a() {
        // qala: allow(undefined_name, syntax)
        gone(1__1) //~ error undefined_name //~ error syntax
    }`,
});

test("dead code and unused names are faded, and other warnings are not", () => {
  const { workspace } = projectOf('fn idle(n: i64) { let a = 1; let n = 2; return; print("{n}") }');
  expect(workspace.diagnostics(MAIN).map(({ code, unnecessary }) => [code, unnecessary])).toEqual([
    ["unused_item", true],
    ["unused_var", true],
    ["shadowed_var", false],
    ["unreachable_code", true],
  ]);
});
