import { describe, test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

describe("the thirteen kinds of narrowing in the If-T benchmark", () => {
  test("positive", () =>
    expectMarks(`
      fn good(reading: any) -> f64 { if reading is f64 { sqrt(reading) } else { 0.0 } }
      fn bad(reading: any) -> f64 { if reading is bool { sqrt(reading) } else { 0.0 } } //~ error type_mismatch at \`reading\`
    `));

  test("negative", () =>
    expectMarks(`
      fn good(port: i64 | str) -> str { if port is i64 { "#{port}" } else { trim(port) } }
      fn bad(port: i64 | str | None) -> str { if port is i64 { "#{port}" } else { trim(port) } } //~ error type_mismatch "str | None"
    `));

  test("connectives", () =>
    expectMarks(`
      fn negated(id: f64 | str) -> str { if !(id is f64) { lower(id) } else { "" } }
      fn either(id: any) -> str { if id is f64 || id is str { negated(id) } else { "" } }
      fn both(id: f64 | str | None) -> f64 { if !(id is str) && id != None { id } else { 0.0 } }
      fn bad_negated(id: f64 | str) -> str { if !(id is str) { lower(id) } else { "" } } //~ error type_mismatch
      fn bad_either(id: any) -> str { if id is f64 || id is byte { negated(id) } else { "" } } //~ error type_mismatch
      fn bad_both(id: f64 | str, c: bool) -> f64 { if id is str && c { 0.0 } else { id } } //~ error type_mismatch
    `));

  test("nesting_body", () =>
    expectMarks(`
      fn good(cell: f64 | str | None) -> str {
          if cell != None { if !(cell is f64) { return upper(cell) } }
          ""
      }
      fn bad(cell: f64 | str | None) -> str {
          if cell != None { if cell is f64 || cell is str { return upper(cell) } } //~ error type_mismatch "f64 | str"
          ""
      }
    `));

  test("struct_fields", () =>
    expectMarks(`
      struct Packet { body: any, trailer: any }
      fn good(p: Packet) -> str { if p.body is str { p.body } else { "" } }
      fn bad(p: Packet) -> str { if p.trailer is str { p.body } else { "" } } //~ error type_mismatch at \`p.body\`
    `));

  test("tuple_elements", () =>
    expectMarks(`
      fn good(entry: (any, any)) -> f64 { if entry.1 is f64 { entry.1 } else { 0.0 } }
      fn bad(entry: (any, any)) -> f64 { if entry.1 is f64 { entry.1 * entry.0 } else { 0.0 } } //~ error type_mismatch at \`entry.0\`
    `));

  test("tuple_length", () =>
    expectMarks(`
      type Colour = (str,) | (f64, f64, f64)
      fn good(c: Colour) -> str { if len(c) == 3 { "{c.0 + c.2}" } else { c.0 } }
      fn bad(c: Colour) -> str { if len(c) == 3 { c.0 } else { c.0 } } //~ error type_mismatch "expected str, found f64"
    `));

  test("alias", () =>
    expectMarks(`
      fn good(input: any) -> str { let textual = input is str; if textual { input } else { "" } }
      fn bad(input: any) -> str { let textual = input is str; if textual { "" } else { input } } //~ error type_mismatch
      fn stale(input: any, force: bool) -> str {
          let mut textual = input is str
          textual = force
          if textual { input } else { "" } //~ error type_mismatch
      }
    `));

  test("nesting_condition", () =>
    expectMarks(`
      fn good(w: any, h: any) -> f64 { if (if w is f64 { h is f64 } else { false }) { w * h } else { 0.0 } }
      fn bad(w: any, h: any) -> f64 { if (if w is f64 { h is f64 } else { h is f64 }) { w * h } else { 0.0 } } //~ error type_mismatch at \`w\`
    `));

  test("merge_with_union", () =>
    expectMarks(`
      fn good(raw: any) -> f64 | bool {
          let mut v = raw
          if v is f64 { v = v / 2.0 } else if v is bool { v = !v } else { return false }
          v //~ v: f64 | bool
      }
      fn bad(raw: any) -> f64 {
          let mut v = raw
          if v is f64 { v = v / 2.0 } else if v is bool { v = !v } else { return 0.0 }
          v //~ error type_mismatch "found f64 | bool"
      }
    `));

  test("predicate_2way", () =>
    expectMarks(`
      fn is_ratio(v: f64 | str) -> v is f64 { v is f64 }
      fn good(v: f64 | str) -> str { if is_ratio(v) { "{v * 100.0}%" } else { trim(v) } }
      fn bad(v: f64 | str) -> str { if is_ratio(v) { trim(v) } else { "" } } //~ error type_mismatch
    `));

  test("predicate_1way", () =>
    expectMarks(`
      fn is_fraction(v: f64 | str) -> implies v is f64 { v is f64 && v < 1.0 }
      fn good(v: f64 | str) -> f64 { if is_fraction(v) { v } else { 1.0 } }
      fn bad(v: f64 | str) -> str { if is_fraction(v) { "" } else { v } } //~ error type_mismatch "found f64 | str"
    `));

  test("predicate_checked", () =>
    expectMarks(`
      fn is_flag(v: f64 | bool | None) -> v is bool { v is bool }
      fn is_rest(v: f64 | bool | None) -> v is f64 | None { !is_flag(v) }
      fn too_eager(v: f64 | bool | None) -> v is bool { v != None } //~ error bad_predicate "may be f64"
      fn too_shy(v: f64 | bool | None) -> v is f64 | None { v == None } //~ error bad_predicate "can be false"
    `));
});
