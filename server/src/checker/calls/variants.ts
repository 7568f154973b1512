import type { Context, Want } from "../body/context.ts";
import { checkLoosely } from "../body/expressions.ts";
import type { Call, Expr, Name } from "../../syntax/ast.ts";
import { functionType, named, NEVER, UNKNOWN, variant } from "../../types/constructors.ts";
import { membersOf, shapesIn } from "../../types/members.ts";
import { isSolved } from "../../types/substitute.ts";
import type { Declaration, FunctionType, Type } from "../../types/type.ts";
import { payloadArity } from "../messages/typing.ts";
import { checkArguments } from "./arguments.ts";

function constructorOf(declaration: Declaration, name: string): FunctionType {
  const { params: all, variants } = declaration.outline();
  const params = declaration.definition().payloads.get(name) ?? [];
  const typeParams = all.filter((_, index) => variants.get(name)?.[index]);
  const result = named(
    declaration,
    all.map((param) => (typeParams.includes(param) ? param : NEVER)),
  );
  return functionType({ typeParams, params, required: params.length, result, predicate: undefined });
}

/** A value has the type of its whole enum, unless only some of the variants are expected. */
function typeFor(declaration: Declaration, name: string, args: readonly Type[], want: Want | undefined): Type {
  if (args.length === 0 && (!want || want.type === named(declaration))) return named(declaration);
  const { variants } = declaration.outline();
  const expected = shapesIn(membersOf(want?.type ?? NEVER))
    .filter((one) => one.kind === "variant")
    .filter((one) => one.declaration === declaration);
  const exact = variant(declaration, name, args);
  const wantsAll = new Set(expected.map((one) => one.name)).size === variants.size;
  if (expected.length > 0 && !wantsAll) return exact;
  const whole = args.map((arg, index) => {
    const given = variants.get(name)?.[index]
      ? arg
      : expected.find((one) => variants.get(one.name)?.[index])?.args[index];
    return given && (given === arg || isSolved(given)) ? given : NEVER;
  });
  // Nothing says what kind of `Option` a lone `None` is.
  const saysNothing = whole.length > 0 && whole.every((arg) => arg === NEVER);
  return saysNothing ? exact : named(declaration, whole);
}

/** A variant that is not called: a value, or the function that builds one. */
export function variantValue(
  c: Context,
  expr: Expr,
  declaration: Declaration,
  name: string,
  want: Want | undefined,
): Type {
  if (declaration.definition().payloads.get(name)?.length) {
    c.callables.set(expr, { costs: [], steady: true });
    return declaration.outline().incomplete ? UNKNOWN : constructorOf(declaration, name);
  }
  const args = declaration.outline().params.map(() => NEVER);
  c.variants.set(expr, variant(declaration, name, args));
  return typeFor(declaration, name, args, want);
}

export function checkConstruction(
  c: Context,
  call: Call,
  declaration: Declaration,
  name: Name,
  want: Want | undefined,
): Type {
  const signature = constructorOf(declaration, name.text);
  const { params, incomplete } = declaration.outline();
  if (call.args.length !== signature.params.length || call.args.length === 0 || call.broken) {
    if (!call.broken && !incomplete) c.report(name, payloadArity(name.text, signature.params.length, call.args.length));
    checkLoosely(c, call.args);
    return typeFor(
      declaration,
      name.text,
      params.map(() => UNKNOWN),
      want,
    );
  }
  const { result } = checkArguments(c, {
    node: call,
    signature,
    args: call.args.map((expr) => ({ expr })),
    want,
    constructs: true,
  }).instance;
  return typeFor(declaration, name.text, result.kind === "enum" ? result.args : [], want);
}
