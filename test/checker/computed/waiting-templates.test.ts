import { test } from "vitest";
import { expectMarks } from "../../support/marks.ts";

test("a template over a parameter is a key if it is one for all of the bound", () =>
  expectMarks(`
    type Handlers = { on_a: i64, on_b: str }
    type Handler<T extends "a" | "b"> = Handlers["on_{T}"]
    type Wider<T extends "a" | "c"> = Handlers["on_{T}"] //~ error type_mismatch at \`"on_{T}"\`
    type Open<T extends str> = Handlers["on_{T}"] //~ error type_mismatch
    fn f(a: Handler<"a">, either: Handler<"a" | "b">) {
        let _a = a //~ _a: i64
        let _either = either //~ _either: i64 | str
    }
    fn widen<T extends "a" | "b">(name: "on_{T}") -> "on_a" | "on_b" => name
    fn pick<T extends "a" | "b">(name: "on_{T}") -> "on_a" => name //~ error type_mismatch
    fn read<T extends "a" | "b">(all: Handlers, name: "on_{T}") -> Handler<T> => all[name]
    fn misread<T extends "a" | "b">(all: Handlers, name: "on_{T}") -> i64 => all[name] //~ error type_mismatch
    fn forge<T extends "a" | "b">(_tag: T) -> Handler<T> => 1 //~ error type_mismatch`));

test("it picks only the fields that it can name, in any case", () =>
  expectMarks(`
    type Handlers = { onClick: i64, onKey: i64, title: str }
    type Of<E extends "click" | "key"> = Handlers["on{Capitalize<E>}"]
    fn f<E extends "click" | "key">(handler: Of<E>) -> i64 => handler
    fn g(handler: Of<"key">) {
        let _handler = handler //~ _handler: i64
    }`));
