import { expect, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";
import { errorsIn } from "../../support/project.ts";

test("a recursive item infers its result from the branches that end", () =>
  expectMarks(`
    enum Tree { Leaf, Node(Tree, i64, Tree) }
    fn dashes(n: i64) => if n == 0 { "" } else { dashes(n - 1) + "-" }
    fn gcd(a, b) => if b == 0 { a } else { gcd(b, a % b) }
    fn total(t) => match t { Leaf => 0, Node(l, v, r) => total(l) + v + total(r) }
    fn mirror(t: Tree) => match t { Leaf => Leaf, Node(l, v, r) => Node(mirror(r), v, mirror(l)) }
    let all = (dashes(1), gcd(4, 6), total(Leaf), mirror(Leaf)) //~ all: (str, i64, i64, Tree)
  `));

// Whether such a result is inferred or refused, it must not fit everything.
test.each([
  "fn f(n) => if n == 0 { None } else { f(n - 1) or n }",
  'fn f(n: i64) => if n == 0 { 1 } else if n == 1 { "s" } else { f(n - 1) + 1 }',
  "fn f(n: i64) => if n > 0 { (f(n - 1), 1) } else { None }",
  "fn f(n: i64) => if n > 0 { f(n - 1).0 } else { (1, 2) }",
  "fn pick(xs, again: bool) => if again { pick([1], false) } else { xs }\nfn f(n: i64) => pick([n], true)",
])("the result of a recursive item is not a byte: %s", (item) => {
  expect(errorsIn(`${item}\nlet _b: byte = f(3)`)).not.toEqual([]);
});
