import type { ItemReport } from "../checker/check-item.ts";
import { Findings } from "../checker/findings.ts";
import * as say from "../checker/messages/names.ts";
import { Resolver } from "../checker/resolver.ts";
import type { Meaning } from "../checker/symbols.ts";
import type { ImportItem, Item, Name } from "../syntax/ast.ts";
import { startOf } from "./layout.ts";
import type { Module } from "./module.ts";
import type { Query } from "./queries.ts";
import { guarded, type Unit } from "./unit.ts";
import { checkExamples } from "../checker/items/examples.ts";

const POISON: Meaning = { kind: "poison" };

/** One name that an import adds to its file. */
export interface ImportedName {
  readonly unit: ImportUnit;
  readonly local: Name;
  /** What the other file calls it; missing for the whole file. */
  readonly original: Name | undefined;
}

export class ImportUnit implements Unit {
  private readonly targetQuery: Query<Module | undefined>;
  private readonly reportQuery: Query<ItemReport>;
  readonly names: readonly ImportedName[];

  constructor(
    readonly file: Module,
    private readonly own: Item<ImportItem>,
  ) {
    const { names, namespace, from } = own.node;
    this.names = [
      ...names.map(({ name, alias }) => ({ unit: this, local: alias ?? name, original: name })),
      ...(namespace ? [{ unit: this, local: namespace, original: undefined }] : []),
    ];
    this.targetQuery = file.engine.query(() =>
      from && /^\.\.?\//.test(from.value) ? file.host.imported(file, from.value) : undefined,
    );
    this.reportQuery = file.engine.query(() => this.check(false));
  }

  item(): Item<ImportItem> {
    return this.own;
  }

  /** The file that it names, whether or not that can be read. */
  target(): Module | undefined {
    return this.targetQuery.get();
  }

  readableTarget(): Module | undefined {
    const target = this.target();
    return target?.problem() === undefined ? target : undefined;
  }

  meaningOf({ local, original }: ImportedName): Meaning {
    const file = this.readableTarget();
    if (!file || !original) return file ? { kind: "namespace", name: local.text, file } : POISON;
    const symbol = file.exported(original.text);
    return typeof symbol === "object" ? symbol : POISON;
  }

  check(detailed: boolean): ItemReport {
    return guarded(this, () => {
      const findings = new Findings(detailed);
      const resolver = new Resolver(this.file, findings);
      const { from } = this.own.node;
      const target = this.readableTarget();
      const problem = this.targetQuery.get()?.problem();
      if (from && !target)
        findings.report(from, problem ? say.unreadableImport(from.value, problem) : say.importNotRelative(from.value));
      for (const name of this.names) {
        if (target && name.original) resolver.exportOf(target, name.original);
        for (const mention of [name.local, name.original]) if (mention) resolver.refer(mention, this.meaningOf(name));
      }
      return { findings, sites: [], contracts: checkExamples(this.own, this.file, findings) };
    });
  }

  report(): ItemReport {
    return this.reportQuery.get();
  }

  toFileOffset(offset: number): number {
    return startOf(this.file.layout(), this) + offset;
  }
}
