// Generic functions in which a computed type waits. Inside one a value is held to the type's bound, and at each call to
// what the type then comes to.
import { operand } from "./computed.ts";
import type { Callee, Draft } from "./draft.ts";
import { declareFunction } from "./functions.ts";
import { fieldsOf, operatorFor, type Operator } from "./operators.ts";
import { Scope } from "./scope.ts";
import { lines } from "./text.ts";
import * as t from "./types.ts";
import type { Ty } from "./types.ts";
import { value } from "./values.ts";
import { widened } from "./widen.ts";

interface Setting {
  readonly param: Ty;
  readonly declared: string;
  readonly bound: Ty;
  readonly arg: Ty;
}

function setting(draft: Draft): Setting {
  const arg = operand(draft, 1);
  const bound = draft.random.choose<Ty>(
    [1, () => t.ANY],
    [1, () => arg],
    [4, () => widened(new Scope(draft), arg)],
    [2, () => arg.kind === "record" && t.record([...arg.fields, { name: "z", type: t.I64, optional: true }], arg.open)],
    [4, () => t.fits(arg, t.STR) && t.STR],
  );
  const param: Ty = { kind: "param", bound, text: draft.fresh("T") };
  return { param, bound, arg, declared: `${param.text}${bound === t.ANY ? "" : ` extends ${bound.text}`}` };
}

function operatorIn(draft: Draft, { arg, bound }: Setting): Operator {
  return operatorFor(draft, t.fits(bound, t.STR) || draft.random.chance(0.05) ? [arg] : [arg, bound]);
}

/** It tests, disturbs and reads a parameter whose type waits. */
export function waitingFunction(draft: Draft): Callee {
  const own = setting(draft);
  const operator = operatorIn(draft, own);
  const waiting: Ty = { kind: "param", bound: t.ANY, text: operator.write(own.param.text, draft) };
  const name = draft.fresh("waiting");
  declareFunction(draft, name, `<${own.declared}>`, [own.param, waiting, t.union([waiting, t.NONE])], waiting);
  const instance = operator.apply(own.arg) ?? t.ANY;
  return { name, params: [own.arg, instance, t.union([instance, t.NONE])], result: instance };
}

const BODIES = [
  ...["x", "y", "x", "y", "k", "x[k]", "y[k]", "x[k]", "x.a", "y.a", "x.b", "y.b", 'x["a"]', "x[0]", "y[0]", "y.0"],
  ...["({ ..x })", "({ ..y })", "({ ..x, ..y })", "({ a: 0.5, ..y })", "({ ..y, ..x })", "({ a: x.a })", "({})", "[y]"],
  ...["None", '"a"', '"b"', "1", '"on_{x}"', "upper(x)", "y or x", "y or 0", "x()", "len(y)", "map(y, fn(e) => e)"],
  ...["if y is str { y } else { x }", "if y is str { x } else { y }", "if x is str { y } else { x }"],
  ...["if y == None { x } else { y }", 'if "a" in y { y.a } else { 0 }', 'if k == "a" { x[k] } else { y }'],
  ...["{ let v = x[k]; if v is i64 { v } else { y } }", "if x is { a: i64, .. } { x[k] } else { y }"],
];

/** A one-line function that claims some relation between waiting types, or leaves its result to inference. */
export function conjecture(draft: Draft): string {
  const { random } = draft;
  const own = setting(draft);
  const { param, arg } = own;
  const operator = operatorIn(draft, own);
  const given = operator.write(param.text, draft);
  const hasKey = fieldsOf(arg) !== undefined;
  const body = random.pick(BODIES.filter((one) => appliesTo(one, hasKey)));
  const results = [param.text, given, operatorIn(draft, own).write(param.text, draft), own.bound.text];
  if (hasKey) results.push(`${param.text}[K]`, `${param.text}[K] | None`, `keyof ${param.text}`, `(${given})[K]`);
  if (operator.apply(own.bound)) results.push(operator.write(own.bound.text, draft));
  const result = random.chance(0.5) ? "" : ` -> (${random.pick(results)})`;
  const [keyParam, key] = hasKey ? [`, K extends keyof ${param.text}`, ", k: K"] : ["", ""];
  const name = draft.item(
    "claim",
    `fn $<${own.declared}${keyParam}>(x: ${param.text}, y: ${given}${key})${result} => ${body}`,
  );

  const row = t.tuple([arg, operator.apply(arg) ?? t.ANY]);
  const inputs = draft.fresh("inputs");
  const calls = hasKey ? (fieldsOf(arg) ?? []).map((field) => `, "${field.name}"`) : [""];
  return lines(
    `let ${inputs}: ${t.list(row).text} = [${random.times(2, 3, () => value(new Scope(draft), row, 0)).join(", ")}]`,
    `for (x, y) in ${inputs} { ${calls.map((last) => `let _ = ${name}(x, y${last})`).join("; ")} }`,
  );
}

const appliesTo = (body: string, isRecord: boolean): boolean =>
  isRecord ? !/\[0]|\.0|upper|\(\)|len|map|on_/.test(body) : !/\bk\b|\.[ab]|\.\.|"a" in|\["a"]/.test(body);
