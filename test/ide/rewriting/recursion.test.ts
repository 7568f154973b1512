import { describe, expect, test } from "vitest";
import { rewritten } from "./rewriting.ts";

const TO_HELPER = ["len($s:str) == 0", "empty($s)"];

describe("a rewrite to a helper", () => {
  test("leaves the helper's own body, and changes its callers and its examples", () => {
    const code = (test) =>
      `/// example: ${test('""')}\nfn empty(s: str) -> bool { len(s) == 0 }\nfn _f(t: str) -> bool { ${test("t")} }`;
    expect(
      rewritten(
        ...TO_HELPER,
        code((text) => `len(${text}) == 0`),
      ),
    ).toEqual({ text: code((text) => `empty(${text})`), skipped: ["len(s) == 0: it would make `empty` call itself"] });
  });

  test("leaves what the helper calls", () => {
    const code = "fn empty(s: str) -> bool is pure { bare(s) }\nfn bare(s: str) -> bool is pure { len(s) == 0 }";
    expect(rewritten(...TO_HELPER, code)).toEqual({
      text: code,
      skipped: ["len(s) == 0: it would make `bare` call itself through `empty`"],
    });
  });

  test("leaves a method's own body", () => {
    const code = "struct P { x: i64 }\nfn P.flat(self) -> bool { self.x == 0 }";
    expect(rewritten("$p.x == 0", "$p.flat()", code).skipped).toEqual([
      "self.x == 0: it would make `flat` call itself",
    ]);
  });

  test("changes a function that only the helper's example calls", () => {
    const code = '/// example: empty("") == f("")\nfn empty(s: str) -> bool { s == "" }\nfn f(s: str) -> bool { ';
    expect(rewritten(...TO_HELPER, `${code}len(s) == 0 }`)).toEqual({ text: `${code}empty(s) }`, skipped: [] });
  });

  test("changes a call that was recursive already", () => {
    const code = "fn old(n: i64) -> i64 { down(n) }\nfn down(n: i64) -> i64 { if n == 0 { 0 } else { ";
    expect(rewritten("old($n)", "down($n)", `${code}old(n - 1) } }`)).toEqual({
      text: `${code}down(n - 1) } }`,
      skipped: [],
    });
  });
});
