// What can stand where a type starts.
import { isTypeSymbol } from "../../checker/symbols.ts";
import type { ResultNode } from "../../syntax/ast.ts";
import { descendantsOf, type Syntax } from "../../syntax/walk.ts";
import { PRIMITIVES, union, UNSOLVED } from "../../types/constructors.ts";
import { display } from "../../types/display.ts";
import { apparentMembers } from "../../types/members.ts";
import { pairUp, substitute } from "../../types/substitute.ts";
import type { ParamType, Type } from "../../types/type.ts";
import { NONE } from "../../types/wrappers.ts";
import { WorkspaceSymbol } from "../../workspace/symbol.ts";
import { NEAR, type Completion } from "./candidate.ts";
import { keysOf } from "./expected.ts";
import { itemCandidate, variantCandidate } from "./items.ts";
import { keywords } from "./keywords.ts";
import { literalsOf } from "./literals.ts";
import { slotAt } from "./pattern-slot.ts";
import { namedMembers } from "./patterns.ts";
import type { Request } from "./request.ts";
import { itemsIn, namespaceCandidate, spellVariant, variantsIn } from "./scope.ts";
import type { Site } from "./trial.ts";
import { unimported } from "./unimported.ts";

const BARE = { bare: true };
const namesType = (kind: string): boolean => isTypeSymbol({ kind });

export function typesAt(request: Request): Completion[] {
  const { file, shortlist, around } = request;
  const [own, parent] = around.map(({ node }) => node);
  const isResult = parent && "result" in parent && parent.result === own;
  const mayInfer = around.some(({ node }, at) => "whenTrue" in node && node.pattern === around[at - 1]?.node);
  const members = testedMembers(request);
  const all: Completion[] = [
    ...localTypeNames(request).map((label): Completion => ({ label, kind: "typeParam", near: NEAR.local })),
    ...keywords([...Object.keys(PRIMITIVES), "any", "never"], NEAR.file),
    ...itemsIn(file, shortlist, (kind) => namesType(kind) || kind === "namespace").map(({ name, meaning }) =>
      meaning.kind === "namespace" ? namespaceCandidate(name, meaning.file) : itemCandidate(name, meaning, BARE),
    ),
    ...variantsIn(file, shortlist).map(({ label, declaration, name }) => ({
      ...variantCandidate(label, declaration, name, BARE),
      near: declaration === NONE.declaration && name === NONE.name ? NEAR.prelude : NEAR.unlikely,
      filter: name,
    })),
    ...keywords(["fn", "readonly", "keyof", "typeof", "true", "false"]),
    ...keywords([...(isResult ? ["implies", "asserts"] : []), ...(mayInfer ? ["infer"] : [])]),
    ...unimported(request, ({ kind }) => namesType(kind), BARE),
  ];
  const likely = [...members, ...literalsOf(choicesAt(request))].map((one): Completion => ({
    ...one,
    ...all.find(({ label }) => label === one.label),
    near: NEAR.expected,
    fits: true,
  }));
  return [...likely, ...all];
}

/** The literal types that belong where the cursor is in a type. */
export function literalTypesAt(request: Request): Completion[] {
  return [...testedMembers(request), ...literalsOf(choicesAt(request))];
}

/** After `is`: what the operand can be. */
function testedMembers(request: Request): Completion[] {
  const owner = request.around.find(({ sort, node }, at) => at > 0 && (sort !== "type" || node.kind !== "union"));
  if (!owner || !("kind" in owner.node) || owner.node.kind !== "is") return [];
  const operand =
    owner.sort === "pattern"
      ? slotAt(request)?.type
      : request.details().tests.find(({ node }) => node === owner.node)?.operand;
  const members = operand ? namedMembers(operand) : [];
  return (members.length > 1 ? members : []).flatMap((member): Completion | Completion[] => {
    if (member.kind === "literal") return literalsOf(member);
    if (member.kind !== "variant") return { label: display(member, Infinity), kind: "alias", near: NEAR.expected };
    const { label, needs } = spellVariant(request.file, member.declaration, member.name, false);
    return { ...variantCandidate(label, member.declaration, member.name, BARE), filter: member.name, needs };
  });
}

/** What a key in brackets or a type argument is picked from, less what its union has already. */
function choicesAt(site: Site): Type | undefined {
  const depth = site.around.findIndex(({ sort, node }, at) => at > 0 && (sort !== "type" || node.kind !== "union"));
  const [own, parent] = [site.around[depth - 1], site.around[depth]];
  if (own?.sort !== "type" || parent?.sort !== "type") return undefined;
  const typeOf = (node: ResultNode): Type => site.details().written.find((one) => one.node === node)?.type ?? UNSOLVED;
  const all = rangeOf(site, parent.node, own.node, typeOf);
  const others = own.node.kind === "union" ? own.node.members.filter((one) => one !== site.around[0]?.node) : [];
  const taken = new Set(others.map(typeOf));
  return all && union(apparentMembers(all).filter((member) => !taken.has(member)));
}

function rangeOf(
  site: Site,
  parent: ResultNode,
  own: ResultNode,
  typeOf: (node: ResultNode) => Type,
): Type | undefined {
  if (parent.kind === "indexed") return parent.key === own ? keysOf(typeOf(parent.target)) : undefined;
  if (parent.kind === "conditional") return parent.pattern === own ? typeOf(parent.subject) : undefined;
  if (parent.kind !== "named" || !parent.args) return undefined;
  const referent = site.details().referentOf(parent.path.at(-1) ?? parent);
  if (referent?.kind !== "item") return undefined;
  const { symbol } = referent;
  const index = parent.args.findIndex((arg) => arg === own);
  const args = parent.args.map((arg) => (arg === own ? UNSOLVED : typeOf(arg)));
  // These take anything second, but only a part of the first has an effect.
  const [first] = symbol.file.isPrelude && index === 1 ? args : [];
  if (first && symbol.name === "Omit") return keysOf(first);
  if (first && (symbol.name === "Exclude" || symbol.name === "Extract")) return first;
  const params = symbol.typeParams();
  const bound = params[index]?.bound();
  return bound && substitute(bound, pairUp(params, args));
}

function typeParamsAt({ unit, item: { node }, around }: Site): readonly ParamType[] {
  // An example has only the file's scope.
  if (node !== unit.item().node) return [];
  if (!(unit instanceof WorkspaceSymbol)) return [];
  const method = node.kind === "interface" ? node.methods.findIndex((one) => one === around.at(-2)?.node) : -1;
  return [...(method < 0 ? [] : unit.typeParams(method + 1)), ...unit.typeParams()];
}

/** Type parameters, and what a mapped or conditional type around the cursor declares. */
function localTypeNames(site: Site): string[] {
  const declaredFor = ({ sort, node }: Syntax, inner: Syntax | undefined): string[] => {
    if (sort !== "type") return [];
    if (node.kind === "mapped") return node.value === inner?.node ? [node.key.text] : [];
    if (node.kind !== "conditional" || node.whenTrue !== inner?.node) return [];
    return [...descendantsOf({ sort, node: node.pattern })].flatMap((one) =>
      one.sort === "type" && one.node.kind === "infer" ? one.node.name.text : [],
    );
  };
  const declared = site.around.flatMap((one, at) => declaredFor(one, site.around[at - 1]));
  return [...declared, ...typeParamsAt(site).map(({ name }) => name)].filter(Boolean);
}
