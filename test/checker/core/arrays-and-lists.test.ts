import { programs } from "./programs.ts";

programs({
  "a literal takes the kind that is expected": `
    fn pair() -> [str; 2] { ["a", "b"] }
    fn many() -> [str] { ["a", "b"] }
    fn none() -> [str; 0] { [] }
    fn grid() -> [[i64; 2]] { [[1, 2], [3, 4], [5, 6]] }
    fn ragged() -> [[i64]; 2] { [[1], []] }
    fn long() -> [str; 2] { ["a", "b", "c"] } //~ error type_mismatch "expected [str; 2], found [str; 3]"
    fn empty() -> [str; 2] { [] } //~ error type_mismatch
    fn row() -> [[i64; 2]] { [[1, 2], [3]] } //~ error type_mismatch at \`[3]\``,
  "arrays and lists do not stand in for each other": `
    fn grow(a: [i64; 2]) -> [i64] { a } //~ error type_mismatch "expected [i64], found [i64; 2]"
    fn fix(xs: [i64]) -> [i64; 2] { xs } //~ error type_mismatch "expected [i64; 2], found [i64]"
    fn add(a: [i64; 2]) { push(a, 3) } //~ error type_mismatch at \`a\``,
  "reading leaves a literal an array": `
    fn read() {
        let days = [31, 28] //~ days: [i64; 2]
        let n = len(days) + days[0]
        let doubled = map(days, fn(d) => d * 2) //~ doubled: [i64]
        for d in days { println("{d}") }
    }`,
  "each use that needs a list makes it one throughout": `
    fn total(xs: [i64]) -> i64 { len(xs) }
    struct Bag { items: [i64] }
    fn uses() -> [i64] {
        let pushed = [1] //~ pushed: [i64]
        len(pushed) //~ pushed: [i64]
        push(pushed, 2)
        let passed = [1] //~ passed: [i64]
        total(passed)
        let piped = [1] //~ piped: [i64]
        piped |> total
        let stored = [1] //~ stored: [i64]
        stored[0] = 5
        let bumped = [1] //~ bumped: [i64]
        bumped[0] += 5
        let mut resized = [1] //~ resized: [i64]
        resized = [1, 2]
        let held = [1] //~ held: [i64]
        Bag { items: held }
        let popped = [1] //~ popped: [i64]
        pop(popped)
        let returned = [1] //~ returned: [i64]
        returned
    }`,
  "a use in a loop, a lambda or a defer counts": `
    fn uses() {
        let a = [1] //~ a: [i64]
        for i in 0..3 { if i > 1 { push(a, i) } }
        let b = [1] //~ b: [i64]
        let add = fn(n: i64) => push(b, n)
        let c = [1] //~ c: [i64]
        defer push(c, 1)
    }`,
  "so does a comparison with a list": `
    fn same(xs: [i64]) -> bool {
        let wanted = [1, 2] //~ wanted: [i64]
        xs == wanted
    }`,
  "assigning the same length keeps the array": `
    fn swap() {
        let mut ends = [1, 2] //~ ends: [i64; 2]
        ends = [2, 1]
    }`,
  "a variable cannot be both": `
    fn two(a: [i64; 2]) {}
    fn both() {
        let xs = [1, 2]
        push(xs, 3)
        two(xs) //~ error type_mismatch at \`xs\` "expected [i64; 2], found [i64]"
    }`,
  "a use of a copy does not count, and its error offers the annotation": `
    fn copy() {
        let first = [1, 2] //~ first: [i64; 2]
        let second = first
        push(second, 3) //~ error type_mismatch at \`second\` //~ help "the type [i64]"
    }`,
  "a use of a part does not count, and its error offers the annotation": `
    fn part() {
        let rows = [[1], [2]] //~ rows: [[i64; 1]; 2]
        push(rows[0], 3) //~ error type_mismatch at \`rows[0]\` //~ help "[i64]"
    }`,
  "a use of another variable of the same name does not count": `
    fn names() {
        let xs = [1] //~ xs: [i64; 1]
        { let xs = [2]; push(xs, 3) }
    }`,
  "an empty literal takes its elements from its first use": `
    fn names(all: [str]) {}
    fn fill() -> [bool] {
        let a = [] //~ a: [f64]
        push(a, 1.5)
        push(a, "x") //~ error type_mismatch at \`"x"\` "expected f64, found str"
        let b = [] //~ b: [str]
        names(b)
        let mut c = [] //~ c: [i64]
        c = [1, 2]
        let d = [:] //~ d: [str: i64]
        d["k"] = 1
        let e = [] //~ e: [bool]
        return e
    }`,
  "an empty list is known before the use that settles it": `
    struct Cell { n: i64 }
    fn fill() {
        let seen = []
        for i in 0..3 {
            if len(seen) > 0 { println("{seen[0].n + 1}") } //~ n: i64
            push(seen, Cell { n: i })
        }
    }`,
  "an empty literal that nothing settles is one error": `
    fn lost() {
        let a = [] //~ error cannot_infer
        println("{len(a)} {a[0]}")
        let d = [:] //~ error cannot_infer
    }`,
  "an empty list cannot hold itself": `
    fn knot() {
        let a = [] //~ error cannot_infer "contain itself"
        push(a, a)
    }`,
  "a repetition is a list, or an array of a literal length": `
    fn fill(n: i64) {
        let a = [0.0; n] //~ a: [f64]
        let b = ["x"; 3] //~ b: [str]
        let _c: [bool; 4] = [true; 4]
        let _d: [bool; 4] = [true; 5] //~ error type_mismatch
        let _e: [bool; 4] = [true; n] //~ error type_mismatch
        let _f = [0; "3"] //~ error type_mismatch at \`"3"\`
        let _g: [Option<i64>] = [None; n]
        let _h: [[i64; 2]; 3] = [[0; 2]; 3]
    }`,
  "an index is an integer, into a list or an array": `
    fn at(xs: [str], a: [f64; 3], n: i64) {
        let s = xs[n] //~ s: str
        let x = a[2] //~ x: f64
        let _a = xs["0"] //~ error type_mismatch at \`"0"\`
        let _b = n[0] //~ error type_mismatch at \`n\`
    }`,
  "for takes a list, an array or a range": `
    fn walk(xs: [str], a: [f64; 3], n: i64) {
        for s in xs {} //~ s: str
        for x in a {} //~ x: f64
        for i in n { i + 1 } //~ error type_mismatch at \`n\`
        s //~ error undefined_name
    }`,
  "a list is shared and an array is a value": `
    fn store(xs: [i64], a: [i64; 2]) {
        xs[0] = 1
        a[0] = 1 //~ error immutable
        let mut own = a
        own[0] = 1
        xs[1] = "s" //~ error type_mismatch at \`"s"\`
    }`,
});
