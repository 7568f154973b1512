// Which arguments of a call are clearer with the name of their parameter.
import type { Local } from "../../binder/bindings.ts";
import type { Details, Invocation } from "../../checker/details.ts";
import type { Expr, Lambda } from "../../syntax/ast.ts";

/** The prelude's names for an argument that could be anything. */
const PLACEHOLDER = /^(?:[a-z]|[xy]s)$/;

export function argumentNames(
  { call, name: callee, targets, chosen }: Invocation,
  details: Details,
  lambdas: ReadonlyMap<Local, Lambda>,
): { argument: Expr; name: string }[] {
  const referent = details.referentOf(call.callee);
  const lambda = referent?.kind === "local" ? lambdas.get(referent.local) : undefined;
  const candidates = (chosen ? [chosen.target] : targets).map((target) => {
    const known = target.paramNames ?? target.callable.symbol?.signature().paramNames;
    const names = known ?? lambda?.params.map(({ name }) => name.text) ?? [];
    return { target, names: target.broken ? [] : names.slice(target.receiver ? 1 : 0) };
  });
  const [first, ...others] = candidates;
  if (!first) return [];
  return call.args.flatMap((argument, index) => {
    const name = first.names[index];
    if (!name || others.some(({ names }) => names[index] !== name)) return [];
    if ((call.piped && index === 0) || argument.kind === "error" || isNamedLike(argument, name)) return [];
    // What a built-in works on comes first, and needs no telling.
    if (first.target.callable.symbol?.file.isPrelude && (index === 0 || PLACEHOLDER.test(name))) return [];
    return saysNothing(name, callee.text, first.names.length) ? [] : [{ argument, name }];
  });
}

function saysNothing(name: string, callee: string, count: number): boolean {
  return name === "self" || /^_+$/.test(name) || (count === 1 && (name.length === 1 || hasWords(callee, name)));
}

/** `width`, `box.width`, `max_width`, `WIDTH` and `width()` all say that they are a `width`. */
function isNamedLike(argument: Expr, name: string): boolean {
  for (let expr = argument; ;) {
    if (expr.kind === "name") return hasWords(expr.text, name);
    if (expr.kind === "member") return hasWords(expr.name.text, name);
    if (expr.kind === "struct") return expr.path.some(({ text }) => hasWords(text, name));
    if (expr.kind === "call") expr = expr.callee;
    else if (expr.kind === "try") expr = expr.target;
    else if (expr.kind === "group") expr = expr.inner;
    else return false;
  }
}

/** Whether `whole` starts or ends with the words of `part`. */
function hasWords(whole: string, part: string): boolean {
  const [all, some] = [wordsOf(whole), wordsOf(part)];
  return all.startsWith(some) || all.endsWith(some);
}

function wordsOf(name: string): string {
  return `_${name}_`.replace(/_+|(?<=[a-z\d])(?=[A-Z])/g, " ").toLowerCase();
}
