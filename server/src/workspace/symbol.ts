import { checkItem, type ItemReport } from "../checker/check-item.ts";
import { summarise, type Summary } from "../checker/effects.ts";
import {
  boundsOf,
  definitionOf,
  outlineOf,
  resolverOnCycle,
  typeParamSections,
  writtenAliasOf,
} from "../checker/items/definitions.ts";
import {
  circularSignature,
  functionItemOf,
  inferConstant,
  inferSignatures,
} from "../checker/items/infer-signatures.ts";
import { calledNames, type Group } from "../checker/items/inference-groups.ts";
import { structsInFields } from "../checker/items/recursion.ts";
import { functionInfo, interfaceMethods, itemSignature, needsInference } from "../checker/items/signatures.ts";
import { registerDeclaration, type ConstantInfo, type FunctionInfo, type ItemSymbol } from "../checker/symbols.ts";
import type { Item, NamedItem } from "../syntax/ast.ts";
import { ANY, freshId, typeParam, UNKNOWN } from "../types/constructors.ts";
import type { Declaration, Definition, NamedKind, ParamType, Type } from "../types/type.ts";
import { OPTION, RESULT } from "../types/wrappers.ts";
import { BY_DATA, sameData } from "./equality.ts";
import { startOf } from "./layout.ts";
import type { Module } from "./module.ts";
import type { Query, QueryOptions } from "./queries.ts";
import { guarded, type Unit } from "./unit.ts";
import { headingOf } from "../syntax/items.ts";

const CIRCULAR: ConstantInfo = { type: UNKNOWN, exact: undefined, circular: true };
const NO_PARAMS: readonly ParamType[] = [];

/** A named item, with a query for each thing that is known about it. Most are never asked, so each is made on demand. */
export class WorkspaceSymbol implements ItemSymbol, Unit {
  private readonly itemQuery: Query<Item<NamedItem>>;
  private paramsQuery: Query<readonly (readonly ParamType[])[]> | undefined;
  private aliasQuery: Query<Type> | undefined;
  private containmentQuery: Query<boolean> | undefined;
  private signatureQuery: Query<FunctionInfo> | undefined;
  private groupQuery: Query<Group | undefined> | undefined;
  private inferenceQuery: Query<ReadonlyMap<ItemSymbol, FunctionInfo>> | undefined;
  private calledQuery: Query<readonly string[] | undefined> | undefined;
  private constantQuery: Query<ConstantInfo> | undefined;
  private reportQuery: Query<ItemReport> | undefined;
  private summaryQuery: Query<Summary> | undefined;
  private inferredParams: Map<string, ParamType> | undefined;
  private ownDeclaration: Declaration | undefined;
  readonly kind: NamedItem["kind"];
  readonly name: string;
  /** The `T` of `fn T.m`. */
  readonly owner: string | undefined;

  /** `latest` is kept current by the file's layout. A symbol whose item is gone keeps the last one. */
  constructor(
    readonly file: Module,
    public latest: Item<NamedItem>,
  ) {
    const { kind, name, owner } = headingOf(latest);
    this.kind = kind;
    this.name = name;
    this.owner = owner;
    this.itemQuery = this.query(() => (file.layout(), this.latest), { isStill: (item) => item === this.latest });
  }

  private query<Value>(compute: (previous: Value | undefined) => Value, options?: QueryOptions<Value>): Query<Value> {
    return this.file.engine.query(compute, options);
  }

  item(): Item<NamedItem> {
    return this.itemQuery.get();
  }

  typeParams(section = 0): readonly ParamType[] {
    if (this.file.isPrelude && this.kind === "enum") return this.declaration().outline().params;
    this.paramsQuery ??= this.query<readonly (readonly ParamType[])[]>(
      (previous) =>
        typeParamSections(this.item().node).map((nodes, at) => {
          if (nodes.length === 0) return NO_PARAMS;
          const bounds = this.query(() => boundsOf(this, at), BY_DATA);
          return nodes.map(({ name }, index) => {
            const old = previous?.[at]?.[index];
            return old?.name === name.text
              ? old
              : typeParam(name.text, () => (index in bounds.get() ? (bounds.get()[index] ?? UNKNOWN) : ANY));
          });
        }),
      BY_DATA,
    );
    return this.paramsQuery.get()[section] ?? NO_PARAMS;
  }

  inferredParam(name: string): ParamType {
    const param = this.inferredParams?.get(name) ?? typeParam(name);
    (this.inferredParams ??= new Map()).set(name, param);
    return param;
  }

  declaration(): Declaration {
    if (this.kind === "function" || this.kind === "const") throw new Error(`${this.name} is not a type`);
    const wrapper = this.file.isPrelude ? [OPTION, RESULT].find(({ name }) => name === this.name) : undefined;
    return (this.ownDeclaration ??= registerDeclaration(wrapper ?? this.declare(this.kind), this));
  }

  private declare(kind: NamedKind): Declaration {
    const { file, name } = this;
    const outline = this.query(() => outlineOf(this), BY_DATA);
    const onCycle = (): Definition => definitionOf(this, undefined, resolverOnCycle(this));
    const definition = this.query(() => definitionOf(this), { equals: sameData, onCycle });
    const methods =
      kind === "interface"
        ? this.query(() => interfaceMethods(this), { equals: sameData, onCycle: () => new Map() })
        : undefined;
    return {
      id: freshId(),
      kind,
      name,
      outline: () => outline.get(),
      definition: () => definition.get(),
      method: (method) => (methods ? methods.get().get(method) : file.method(name, method)?.signature()),
      methodNames: () => (methods ? [...methods.get().keys()] : file.methodNames(name)),
    };
  }

  writtenAlias(): Type {
    this.aliasQuery ??= this.query(() => writtenAliasOf(this), {
      onCycle: () => writtenAliasOf(this, undefined, resolverOnCycle(this)),
    });
    return this.aliasQuery.get();
  }

  /** Asking the same of each struct in it comes back here exactly when it does, which the engine notices. */
  containsItself(): boolean {
    const askOthers = (): boolean => (structsInFields(this).forEach(({ held }) => held.containsItself()), false);
    return (this.containmentQuery ??= this.query(askOthers, { onCycle: () => true })).get();
  }

  signature(): FunctionInfo {
    this.signatureQuery ??= this.query(() => this.computeSignature(), {
      equals: sameData,
      onCycle: () => circularSignature(this),
    });
    return this.signatureQuery.get();
  }

  private computeSignature(): FunctionInfo {
    const item = functionItemOf(this);
    const leader = needsInference(item) ? this.group()?.members[0] : undefined;
    if (leader instanceof WorkspaceSymbol) return leader.inference().get(this) ?? circularSignature(this);
    return functionInfo(item.node, itemSignature(this, item), this.typeParams());
  }

  /** The functions that are inferred together with this one. */
  private group(): Group | undefined {
    return (this.groupQuery ??= this.query(() => this.file.inferenceGroups().get(this), BY_DATA)).get();
  }

  private inference(): ReadonlyMap<ItemSymbol, FunctionInfo> {
    const infer = (): ReadonlyMap<ItemSymbol, FunctionInfo> =>
      inferSignatures(this.group()?.members ?? [], this.group()?.recursive ?? false);
    return (this.inferenceQuery ??= this.query(infer, { onCycle: () => new Map() })).get();
  }

  /** Nothing, unless it is a function whose signature is inferred. */
  calledNames(): readonly string[] | undefined {
    return (this.calledQuery ??= this.query<readonly string[] | undefined>(
      () => (needsInference(this.item()) ? calledNames(this) : undefined),
      BY_DATA,
    )).get();
  }

  constant(): ConstantInfo {
    return (this.constantQuery ??= this.query(() => inferConstant(this), {
      equals: sameData,
      onCycle: () => CIRCULAR,
    })).get();
  }

  check(detailed: boolean): ItemReport {
    return guarded(this, () => checkItem(this, detailed));
  }

  report(): ItemReport {
    return (this.reportQuery ??= this.query(() => this.check(false))).get();
  }

  summary(): Summary {
    return (this.summaryQuery ??= this.query(() => summarise(this.report().sites), BY_DATA)).get();
  }

  toFileOffset(offset: number): number {
    return startOf(this.file.layout(), this) + offset;
  }
}

/** Every symbol that the checker sees is one of these. */
export function asWorkspaceSymbol(symbol: ItemSymbol): WorkspaceSymbol {
  if (symbol instanceof WorkspaceSymbol) return symbol;
  throw new Error(`${symbol.name} is not a symbol of a workspace`);
}
