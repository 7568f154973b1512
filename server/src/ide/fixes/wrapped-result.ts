// Makes a function return the `Option` or the `Result` that its `?`s need.
import type { Expr, FunctionItem, Lambda } from "../../syntax/ast.ts";
import { childrenOf, type Syntax } from "../../syntax/walk.ts";
import { insert, replace, type Edit } from "../../text/edits.ts";
import { union, UNKNOWN, VOID } from "../../types/constructors.ts";
import { isNever, membersOf } from "../../types/members.ts";
import { payloadOf } from "../../types/parts.ts";
import type { Type } from "../../types/type.ts";
import { unwrap, type Unwrapped } from "../../types/unwrap.ts";
import { NONE } from "../../types/wrappers.ts";
import { statementAtEnd } from "../editing/insertion.ts";
import { piecesIn } from "../editing/lines.ts";
import { exprOf, type Site } from "../editing/site.ts";
import { TypeNames } from "../editing/type-names.ts";
import type { Fix } from "./fix.ts";

type Owner = FunctionItem | Lambda;

/** It may not check, since a caller may need the old result. */
export function wrappedResult(site: Site, owner: Owner): Fix | undefined {
  const { body, result } = owner;
  if (!body || result?.kind === "predicate") return undefined;
  const own = expressionsOf(body);
  const failures = own.flatMap((expr) => (expr.kind === "try" && unwrap(typeOf(site, expr.target))) || []);
  const wrapper = failures[0]?.declaration;
  const declared = site.details.written.find(({ node }) => node === result)?.type ?? UNKNOWN;
  const old = unwrap(declared);
  // `str | None` has a way to fail already, which `or return None` takes.
  if (!old && membersOf(declared).includes(NONE)) return undefined;
  if (!wrapper || [old, ...failures].some((one) => one && one.declaration !== wrapper)) return undefined;

  const names = new TypeNames(site.workspace, site.file);
  const isOption = wrapper.name === "Option";
  const tag = isOption ? "Some" : "Ok";
  const isInferred = !result && (owner.arrow || owner.kind === "lambda");
  const returnsNothing = result ? site.textOf(result) === "void" : !isInferred || typeOf(site, body) === VOID;
  const values = old ? [] : wrapValues(site, body, own, tag, returnsNothing);
  if (isInferred) return { title: `Wrap the result in \`${tag}\``, edits: values };

  const success = old ? names.type(old.success) : result ? site.textOf(result) : "void";
  const error = isOption ? "" : names.type(errorsOf(old ? [old, ...failures] : failures));
  if (success === undefined || error === undefined) return undefined;
  const type = `${wrapper.name}<${success}${error && `, ${error}`}>`;
  const heading = { start: owner.start, end: (owner.effects ?? body).start };
  const closer = piecesIn(site.item.text, heading).tokens.findLast(({ text }) => text === ")");
  const written = result
    ? replace(site.locate(result), type)
    : closer && insert(site.locate(closer).end, ` -> ${type}`);
  return written && { title: `Change the result to \`${type}\``, edits: [...names.imports(), written, ...values] };
}

function typeOf({ details }: Site, expr: Expr): Type {
  return details.typed(expr)?.type ?? UNKNOWN;
}

function errorsOf(all: readonly Unwrapped[]): Type {
  const variants = all.flatMap(({ failure }) => membersOf(failure));
  return union(variants.flatMap((one) => (one.kind === "variant" ? payloadOf(one) : [])));
}

/** Those in a lambda are its own. */
function expressionsOf(body: Expr): Expr[] {
  const all: Syntax[] = [{ sort: "expr", node: body }];
  for (const syntax of all)
    if (exprOf(syntax)?.kind !== "lambda") for (const part of childrenOf(syntax)) all.push(part);
  return all.flatMap((syntax) => exprOf(syntax) ?? []);
}

function wrapValues(site: Site, body: Expr, own: readonly Expr[], tag: string, returnsNothing: boolean): Edit[] {
  const wrap = (expr: Expr): Edit[] => {
    const { start, end } = site.locate(expr);
    return [insert(start, `${tag}(`), insert(end, ")")];
  };
  const wrapAll = (expr: Expr): Edit[] => valuesOf(site, expr).flatMap(wrap);
  const returns = own.flatMap((expr) => {
    if (expr.kind !== "return") return [];
    return expr.value ? wrapAll(expr.value) : [insert(site.locate(expr).end, ` ${tag}(())`)];
  });
  if (!returnsNothing || body.kind !== "block") return [...returns, ...wrapAll(body)];
  const last = body.statements.at(-1);
  const leaves = last?.kind === "expression" && isNever(typeOf(site, last.expr));
  return leaves ? returns : [...returns, statementAtEnd(site, body, `${tag}(())`)];
}

/** The ends of its branches, less those that give no value. */
function valuesOf(site: Site, expr: Expr): Expr[] {
  const inner = (parts: readonly Expr[]): Expr[] => parts.flatMap((part) => valuesOf(site, part));
  if (expr.kind === "match") return inner(expr.arms.map(({ body }) => body));
  if (expr.kind === "if")
    return expr.otherwise ? inner([...expr.branches.map(({ body }) => body), expr.otherwise]) : [];
  if (expr.kind !== "block" || expr.statements.length === 0) return isNever(typeOf(site, expr)) ? [] : [expr];
  const last = expr.statements.at(-1);
  return last?.kind === "expression" && !last.semicolon ? inner([last.expr]) : [];
}
