// Writes out what was inferred for a variable, a constant or a signature.
import type { FunctionItem, Lambda } from "../../syntax/ast.ts";
import { insert, type Edit, type FileEdits } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import { displayPredicate, displayTypeParams } from "../../types/display.ts";
import type { FunctionType, Type } from "../../types/type.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import { piecesIn } from "../editing/lines.ts";
import { encloses, Site } from "../editing/site.ts";
import { Trials, type Steps } from "../editing/trials.ts";
import { TypeNames } from "../editing/type-names.ts";
import type { Action, ActionProvider, Refusal } from "./action.ts";

/** Text to put at an offset of the unit. It is missing if it has a type that cannot be written. */
type Addition = readonly [at: number, text: string | undefined];

interface Target {
  readonly title: string;
  additions(names: TypeNames): Addition[];
}

export const writeType: ActionProvider = {
  kind: "refactor.rewrite",
  offer({ workspace, path, span }): Action[] {
    const site = Site.at(workspace, path, span);
    const target = site && site.item.errors.length === 0 && targetAt(site);
    if (!target) return [];
    const names = new TypeNames(workspace, site.file);
    const edits: Edit[] = [];
    for (const [at, text] of target.additions(names)) {
      if (text === undefined) return [];
      edits.push(insert(site.unit.toFileOffset(at, "end"), text));
    }
    return [{ title: target.title, plan: () => ifItChecks(site, [...names.imports(), ...edits]) }];
  },
};

function* ifItChecks({ workspace, file: { path } }: Site, edits: readonly Edit[]): Steps<FileEdits | Refusal> {
  const { newErrors } = yield* new Trials(workspace, path).of(edits);
  const refusal = "The code relies on more than this type can say, so it would no longer check.";
  return newErrors.length > 0 ? { refusal } : new Map([[path, edits]]);
}

/** It reads only the syntax. */
function targetAt(site: Site): Target | undefined {
  const owner = site.lineage.findLast(({ sort }) => sort !== "pattern" && sort !== "type");
  if (owner?.sort === "statement" && owner.node.kind === "let" && !owner.node.type) {
    const { pattern, value, start } = owner.node;
    if (!encloses({ start, end: pattern.end }, site.span)) return undefined;
    const typeOf = (): Type | undefined =>
      pattern.kind === "name" ? declaredType(site, pattern.name) : site.details.typed(value)?.type;
    const title = `Write out the type${pattern.kind === "name" ? ` of \`${pattern.name.text}\`` : ""}`;
    return { title, additions: (names) => [[pattern.end, annotation(names, typeOf())]] };
  }
  if (owner?.sort === "item" && owner.node.kind === "const" && !owner.node.type) {
    const { name } = owner.node;
    if (!encloses(name, site.span)) return undefined;
    const typeOf = (): Type | undefined => symbolAt(site)?.constant().type;
    return {
      title: `Write out the type of \`${name.text}\``,
      additions: (names) => [[name.end, annotation(names, typeOf())]],
    };
  }
  if (owner?.sort === "item" && owner.node.kind === "function") return signatureAt(site, owner.node);
  return owner?.sort === "expr" && owner.node.kind === "lambda" ? signatureAt(site, owner.node) : undefined;
}

function signatureAt(site: Site, node: FunctionItem | Lambda): Target | undefined {
  const untyped = node.params.filter(({ name, type }) => !type && name.text !== "self");
  const infersResult = !node.result && (node.arrow || node.kind === "lambda");
  const heading = { start: node.start, end: (node.result ?? node.effects ?? node.body)?.start ?? node.start };
  if (!node.body || (untyped.length === 0 && !infersResult) || !encloses(heading, site.span)) return undefined;

  const additions = (names: TypeNames): Addition[] => {
    const type = node.kind === "lambda" ? site.details.typed(node)?.type : symbolAt(site)?.signature().type;
    if (type?.kind !== "function") return [[node.start, undefined]];
    const closer = piecesIn(site.item.text, heading).tokens.findLast(({ text }) => text === ")");
    const result = infersResult ? resultOf(names, type) : undefined;
    return [
      ...(node.kind === "function" ? typeParamsOf(node, type) : []),
      ...untyped.map((param): Addition => [param.name.end, annotation(names, type.params[node.params.indexOf(param)])]),
      ...(infersResult ? [[closer?.end ?? heading.end, result && ` -> ${result}`] as const] : []),
    ];
  };
  const subject = node.kind === "lambda" ? "this lambda" : `\`${node.name.text}\``;
  return { title: `Write out the signature of ${subject}`, additions };
}

/** Those that inference has added. */
function typeParamsOf({ name, typeParams }: FunctionItem, type: FunctionType): Addition[] {
  const added = displayTypeParams(type.typeParams.slice(typeParams.length));
  const last = typeParams.at(-1);
  if (added === "") return [];
  return [last ? [(last.bound ?? last.name).end, `, ${added.slice(1, -1)}`] : [name.end, added]];
}

function resultOf(names: TypeNames, { predicate, result }: FunctionType): string | undefined {
  const written = names.type(predicate?.type ?? result);
  return written && predicate ? displayPredicate(predicate, () => written) : written;
}

/** A generic function's type has no syntax. */
function annotation(names: TypeNames, type: Type | undefined): string | undefined {
  const written = type && !(type.kind === "function" && type.typeParams.length > 0) ? names.type(type) : undefined;
  return written && `: ${written}`;
}

function declaredType({ details }: Site, name: Span): Type | undefined {
  const referent = details.referentOf(name);
  return referent?.kind === "local" ? referent.type : undefined;
}

function symbolAt({ unit }: Site): WorkspaceSymbol | undefined {
  return unit instanceof WorkspaceSymbol ? unit : undefined;
}
