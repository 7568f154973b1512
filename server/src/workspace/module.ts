import { groupsOf, type Group } from "../checker/items/inference-groups.ts";
import type { FileScope, ItemSymbol, Meaning } from "../checker/symbols.ts";
import { SourceFile } from "../syntax/source-file.ts";
import { lastStartingAt } from "../text/span.ts";
import type { FileContent } from "./disk.ts";
import { BY_DATA } from "./equality.ts";
import { layOut, type Layout } from "./layout.ts";
import { isImported, nameTableOf, type Entry, type NameTable } from "./name-table.ts";
import type { Engine, Query } from "./queries.ts";
import { ScriptUnit } from "./script-unit.ts";
import { asWorkspaceSymbol, WorkspaceSymbol } from "./symbol.ts";
import type { Unit } from "./unit.ts";

const MAX_FILE_SIZE = 16 * 2 ** 20;

/** What a module needs of the workspace around it. */
export interface ModuleHost {
  readonly engine: Engine;
  prelude(): Module;
  imported(from: Module, relative: string): Module;
  onInternalError(error: unknown): void;
  /** How many times an item has been checked, which tells real work from looking things up. */
  itemsChecked: number;
}

type EnumEntry = ReturnType<FileScope["enumsWith"]>[number];

/** One file. Each name is looked up through a query of its own, so an item depends only on the names that it uses. */
export class Module implements FileScope {
  readonly engine: Engine;
  readonly script: ScriptUnit;
  private readonly sourceQuery: Query<SourceFile>;
  private readonly problemQuery: Query<string | undefined>;
  private readonly layoutQuery: Query<Layout>;
  private readonly tableQuery: Query<NameTable>;
  private readonly variantsQuery: Query<{ byName: Map<string, EnumEntry[]>; incomplete: boolean }>;
  private readonly lacksVariantsQuery: Query<boolean>;
  private readonly namesQuery: Query<ReturnType<FileScope["names"]>>;
  private readonly groupsQuery: Query<ReadonlyMap<ItemSymbol, Group>>;
  private readonly methodQueries: (key: string) => ItemSymbol | undefined;
  readonly lookup: FileScope["lookup"];
  readonly enumsWith: FileScope["enumsWith"];
  readonly exported: FileScope["exported"];
  readonly methodNames: FileScope["methodNames"];

  constructor(
    readonly host: ModuleHost,
    readonly path: string,
    readonly content: Query<FileContent>,
    readonly isPrelude = false,
  ) {
    const engine = (this.engine = host.engine);
    this.problemQuery = engine.query(() => problemOf(content.get()));
    this.sourceQuery = engine.query((previous) => {
      const found = content.get();
      return new SourceFile("text" in found && this.problem() === undefined ? found.text : "", previous, isPrelude);
    });
    this.layoutQuery = engine.query((previous) => layOut(this, this.source(), previous));
    const declarers = engine.query(() => this.layout().declarers, BY_DATA);
    this.tableQuery = engine.query(() => nameTableOf(declarers.get()));
    this.variantsQuery = engine.query(() => this.collectVariants());
    this.lacksVariantsQuery = engine.query(() => this.variantsQuery.get().incomplete);
    this.namesQuery = engine.query(() => this.collectNames(), BY_DATA);
    this.groupsQuery = engine.query(() =>
      this.collectGroups(declarers.get().filter((one) => one instanceof WorkspaceSymbol)),
    );
    this.script = new ScriptUnit(this);

    this.lookup = engine.family((name) => meaningOf(this.table().names.get(name)?.[0]), BY_DATA);
    this.enumsWith = engine.family((name) => this.variantsQuery.get().byName.get(name) ?? [], BY_DATA);
    this.exported = engine.family((name) => {
      const own = this.table()
        .names.get(name)
        ?.find((entry) => entry instanceof WorkspaceSymbol);
      return own && (own.item().node.exported ? own : "private");
    });
    this.methodNames = engine.family((owner) => [...(this.table().methods.get(owner)?.keys() ?? [])], BY_DATA);
    this.methodQueries = engine.family((key) => {
      const [owner = "", name = ""] = key.split(".");
      return this.table().methods.get(owner)?.get(name)?.[0];
    });
  }

  get prelude(): Module {
    return this.host.prelude();
  }

  /** Why the file cannot be checked, if it cannot. */
  problem(): string | undefined {
    return this.problemQuery.get();
  }

  source(): SourceFile {
    return this.sourceQuery.get();
  }

  layout(): Layout {
    return this.layoutQuery.get();
  }

  table(): NameTable {
    return this.tableQuery.get();
  }

  units(): readonly Unit[] {
    const { declarers, runs } = this.layout();
    return runs.length > 0 ? [...declarers, this.script] : declarers;
  }

  /** The unit at an offset of the file, with that offset as the unit counts it. */
  unitAt(offset: number): { unit: Unit; offset: number } | undefined {
    const placed = this.source().itemAt(offset);
    const { declarers, placed: all, runs } = this.layout();
    const run = runs.find(({ item }) => item === placed?.item);
    if (run) return { unit: this.script, offset: offset - run.start + run.startInScript };
    const unit = declarers[lastStartingAt(all, offset, ({ start }) => start)];
    return unit && placed && { unit, offset: offset - placed.start };
  }

  overloads(name: string): readonly ItemSymbol[] {
    return (this.table().names.get(name) ?? []).filter((entry) => entry instanceof WorkspaceSymbol);
  }

  method(owner: string, name: string): ItemSymbol | undefined {
    return this.methodQueries(`${owner}.${name}`);
  }

  isScriptVariable(name: string): boolean {
    return this.script.variables().includes(name);
  }

  mayLackVariants(): boolean {
    return this.lacksVariantsQuery.get();
  }

  names(): ReturnType<FileScope["names"]> {
    return this.namesQuery.get();
  }

  inferenceGroups(): ReadonlyMap<ItemSymbol, Group> {
    return this.groupsQuery.get();
  }

  private collectVariants(): { byName: Map<string, EnumEntry[]>; incomplete: boolean } {
    const byName = new Map<string, EnumEntry[]>();
    let incomplete = false;
    for (const [name, [entry]] of this.table().names) {
      const symbol = meaningOf(entry);
      incomplete ||= symbol?.kind === "poison" && /^[A-Z]/.test(name);
      if (symbol?.kind !== "enum") continue;
      const outline = symbol.declaration().outline();
      incomplete ||= outline.incomplete;
      for (const variant of outline.variants.keys()) {
        const others = byName.get(variant) ?? [];
        if (!others.some((other) => other.symbol === symbol)) byName.set(variant, [...others, { name, symbol }]);
      }
    }
    return { byName, incomplete };
  }

  private collectNames(): ReturnType<FileScope["names"]> {
    const items = [...this.table().names].map(([name, [entry]]) => ({
      name,
      kind: meaningOf(entry)?.kind ?? "poison",
    }));
    return [
      ...items,
      ...[...this.variantsQuery.get().byName.keys()].map((name) => ({ name, kind: "variant" as const })),
    ];
  }

  private collectGroups(symbols: readonly WorkspaceSymbol[]): ReadonlyMap<ItemSymbol, Group> {
    const inferred = symbols.filter((symbol) => symbol.kind === "function" && symbol.calledNames());
    const byCalledName = new Map<string, ItemSymbol[]>();
    for (const symbol of inferred) {
      const name = symbol.owner === undefined ? symbol.name : `.${symbol.name}`;
      byCalledName.set(name, [...(byCalledName.get(name) ?? []), symbol]);
    }
    return groupsOf(inferred, (symbol) =>
      (asWorkspaceSymbol(symbol).calledNames() ?? []).flatMap((name) => byCalledName.get(name) ?? []),
    );
  }
}

function meaningOf(entry: Entry | undefined): Meaning | undefined {
  return entry && isImported(entry) ? entry.unit.meaningOf(entry) : entry;
}

export const TOO_LARGE = "the file is larger than the limit of 16 MiB";

function problemOf(content: FileContent): string | undefined {
  if ("problem" in content) return content.problem;
  const { text } = content;
  // A UTF-16 unit is at most three bytes, so most files need no encoding.
  const tooLarge =
    text.length > MAX_FILE_SIZE ||
    (text.length * 3 > MAX_FILE_SIZE && new TextEncoder().encode(text).length > MAX_FILE_SIZE);
  return tooLarge ? TOO_LARGE : undefined;
}
