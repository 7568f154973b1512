// Everything that is said about one item, apart from its effects, which need the whole call graph.
import type { Bindings } from "../binder/bindings.ts";
import type { ConstItem, Item, ScriptItem } from "../syntax/ast.ts";
import { nearestSpelling } from "../text/spelling.ts";
import { PURE } from "../types/effects.ts";
import { findInside } from "../types/search.ts";
import { strict } from "./body/context.ts";
import { BodyChecker } from "./body/passes.ts";
import type { Contract, Site } from "./costs.ts";
import { Findings } from "./findings.ts";
import {
  aliasTrouble,
  boundsOf,
  definitionOf,
  resolverFor,
  typeParamSections,
  writtenAliasOf,
} from "./items/definitions.ts";
import { functionItemOf } from "./items/infer-signatures.ts";
import { selfContainment } from "./items/recursion.ts";
import { interfaceMethods, itemSignature } from "./items/signatures.ts";
import * as say from "./messages/names.ts";
import { ALIASES_TOO_DEEP, cannotInfer } from "./messages/typing.ts";
import { shadowedVariable, unusedVariable } from "./messages/warnings.ts";
import { Resolver } from "./resolver.ts";
import type { FileScope, ItemSymbol } from "./symbols.ts";
import { resolveType, withoutDuplicates } from "./written-types.ts";
import { checkExamples } from "./items/examples.ts";
import { circularConstant, sharedConstant } from "./messages/evaluation.ts";
import { reportOverrun } from "./computed-checks.ts";

export interface ItemReport {
  readonly findings: Findings;
  /** The calls of a function, from which its own effects are inferred. */
  readonly sites: readonly Site[];
  readonly contracts: readonly Contract[];
}

/** The constants on a cycle get one error between them. */
export const CIRCULAR_CONSTANT = "circular constant";

type Calls = Omit<ItemReport, "findings">;
const NO_CALLS: Calls = { sites: [], contracts: [] };

export function checkScript(item: Item<ScriptItem>, file: FileScope, detailed: boolean): ItemReport {
  const findings = new Findings(detailed);
  const body = new BodyChecker(item, item.node, new Resolver(file, findings));
  const { contracts } = body.check({}).context;
  checkVariables(item, body.bindings, findings);
  const examples = checkExamples(item, file, findings);
  reportOverrun(findings, item.node.body.statements[0] ?? item.node);
  return { findings, sites: [], contracts: contracts.concat(examples) };
}

export function checkItem(symbol: ItemSymbol, detailed: boolean): ItemReport {
  const findings = new Findings(detailed);
  const { sites, contracts } = checkDeclaration(symbol, findings);
  const { node } = symbol.item();
  const examples = checkExamples(symbol.item(), symbol.file, findings);
  reportOverrun(findings, node.name);
  // Neither calling itself nor having methods is a use.
  findings.mentions.delete(node.kind === "function" && node.owner ? node.owner.text : symbol.name);
  return { findings, sites, contracts: examples.length > 0 ? [...contracts, ...examples] : contracts };
}

function checkDeclaration(symbol: ItemSymbol, findings: Findings): Calls {
  const { node } = symbol.item();
  findings.refer(node.name, { kind: "item", symbol });
  checkTypeParams(symbol, findings);
  if (node.kind === "function") return checkFunction(symbol, findings);
  if (node.kind === "const") return checkConstant(symbol, node, findings);
  if (node.kind === "interface") interfaceMethods(symbol, findings);
  else if (node.kind === "alias") checkAlias(symbol, findings);
  else definitionOf(symbol, findings);
  const contained = node.kind === "struct" && symbol.containsItself() ? selfContainment(symbol) : undefined;
  if (contained) findings.report(node.name, say.recursiveStruct(symbol.name, contained.field), [], contained.cycle);
  return NO_CALLS;
}

function checkTypeParams(symbol: ItemSymbol, findings: Findings): void {
  typeParamSections(symbol.item().node).forEach((nodes, section) => {
    if (nodes.length === 0) return;
    withoutDuplicates(resolverFor(symbol, findings), nodes, "a type parameter");
    const circular = nodes[boundsOf(symbol, section, findings).indexOf(undefined)];
    if (circular) findings.report(circular.name, say.circularType(circular.name.text));
    symbol
      .typeParams(section)
      .forEach((param, index) => nodes[index] && findings.refer(nodes[index].name, { kind: "typeParam", param }));
  });
}

function checkAlias(symbol: ItemSymbol, findings: Findings): void {
  const { name } = symbol.item().node;
  writtenAliasOf(symbol, findings);
  const trouble = aliasTrouble(symbol);
  if (trouble === "tooDeep") findings.report(name, ALIASES_TOO_DEEP, [], "aliases too deep");
  else if (trouble) {
    const cycle = trouble.flatMap((type) =>
      type.kind === "alias" && (type.args.length === 0 || type.declaration === symbol.declaration())
        ? [type.declaration.id]
        : [],
    );
    findings.report(name, say.circularType(symbol.name), [], cycle.sort().join());
  }
}

function checkFunction(symbol: ItemSymbol, findings: Findings): Calls {
  const item = functionItemOf(symbol);
  const { node } = item;
  const { effects } = itemSignature(symbol, item, findings);
  if (node.declared && !symbol.file.isPrelude) findings.report(node.name, say.DECLARE_OUTSIDE_PRELUDE);
  const { type, failures, needsAnError } = symbol.signature();
  for (const { reason, index } of item.errors.length > 0 ? [] : failures) {
    const name = node.params[index ?? -1]?.name;
    const wording = name
      ? cannotInfer(`the type of \`${name.text}\``, reason, `write \`${name.text}: TYPE\``)
      : cannotInfer(`the result of \`${symbol.name}\``, reason, "write it after `->`");
    findings.report(name ?? node.name, wording);
  }
  const body = new BodyChecker(item, node, resolverFor(symbol, findings));
  const { context } = body.check({
    params: type.params,
    want: strict(type.result),
    predicate: node.body && type.predicate,
  });
  checkVariables(item, body.bindings, findings);
  if (needsAnError && !findings.hasErrors && item.errors.length === 0) {
    findings.report(
      node.name,
      cannotInfer(
        `the signature of \`${symbol.name}\``,
        "ambiguous",
        "write the types of its parameters and its result",
      ),
    );
  }
  const { sites } = context.frame;
  const own: Contract[] =
    effects === undefined
      ? []
      : [{ owner: { kind: "function", name: symbol.name }, written: effects, clause: node.effects, sites }];
  return {
    sites,
    contracts: [...own, ...context.contracts].filter((contract) => contract.sites.length > 0 || contract.evaluated),
  };
}

function checkConstant(symbol: ItemSymbol, node: ConstItem, findings: Findings): Calls {
  const names = resolverFor(symbol, findings);
  const body = new BodyChecker(symbol.item(), node, names);
  const { context, type } = body.check({ want: node.type && strict(resolveType(names, node.type)) });
  checkVariables(symbol.item(), body.bindings, findings);
  const shared = findInside(type, ({ kind }) => kind === "list" || kind === "dictionary");
  if (symbol.constant().circular) findings.report(node.name, circularConstant(symbol.name), [], CIRCULAR_CONSTANT);
  else if (shared) findings.report(node.value, sharedConstant(shared));
  const own: Contract = {
    owner: { kind: "constant", name: symbol.name },
    written: PURE,
    sites: shared ? [] : context.frame.sites,
    evaluated: findings.hasErrors || node.value.kind === "literal" ? undefined : node.value,
  };
  return { sites: [], contracts: [own, ...context.contracts] };
}

function checkVariables({ intact }: Item, { locals, duplicates, partlyBound }: Bindings, findings: Findings): void {
  for (const { name, first } of duplicates) {
    findings.report(name, say.duplicate("a variable here", name.text), [{ span: first, message: say.FIRST_HERE }]);
  }
  for (const name of partlyBound) findings.report(name, say.partlyBound(name.text));
  const misspellings = findings.problems.slice(0, 100).flatMap(({ unknown }) => unknown ?? []);
  for (const { name, role, isRead, shadows } of locals) {
    if (role !== "let" || name.text === "" || name.text.startsWith("_")) continue;
    // A syntax error or a typo may have swallowed the use.
    const isMisspelt = (): boolean => misspellings.some((unknown) => nearestSpelling(unknown, [name.text]));
    if (!isRead && intact && !isMisspelt()) findings.report(name, unusedVariable(name.text));
    if (shadows && shadows.role !== "undeclared")
      findings.report(name, shadowedVariable(name.text), [{ span: shadows.name, message: "the earlier one is here" }]);
  }
}
