import { checkScript, type ItemReport } from "../checker/check-item.ts";
import type { Item, ScriptItem } from "../syntax/ast.ts";
import { joinScript } from "../syntax/script.ts";
import { lastStartingAt } from "../text/span.ts";
import { BY_DATA } from "./equality.ts";
import type { Module } from "./module.ts";
import type { Query } from "./queries.ts";
import { guarded, type Unit } from "./unit.ts";

/** A run of top-level statements: where it stands in its file, and in the joined script. */
export interface Run {
  readonly item: Item<ScriptItem>;
  readonly start: number;
  readonly startInScript: number;
}

export class ScriptUnit implements Unit {
  private readonly itemQuery: Query<Item<ScriptItem>>;
  private readonly variablesQuery: Query<string[]>;
  private readonly reportQuery: Query<ItemReport>;

  constructor(readonly file: Module) {
    const runs = file.engine.query(() => file.layout().runs.map(({ item }) => item), BY_DATA);
    this.itemQuery = file.engine.query(() => joinScript(runs.get()));
    this.variablesQuery = file.engine.query(
      () =>
        this.item().node.body.statements.flatMap((one) =>
          one.kind === "let" && one.pattern.kind === "name" ? [one.pattern.name.text] : [],
        ),
      BY_DATA,
    );
    this.reportQuery = file.engine.query(() => this.check(false));
  }

  item(): Item<ScriptItem> {
    return this.itemQuery.get();
  }

  variables(): readonly string[] {
    return this.variablesQuery.get();
  }

  check(detailed: boolean): ItemReport {
    return guarded(this, () => checkScript(this.item(), this.file, detailed));
  }

  report(): ItemReport {
    return this.reportQuery.get();
  }

  toFileOffset(offset: number, side = "start"): number {
    const { runs } = this.file.layout();
    const run =
      runs[
        Math.max(
          0,
          lastStartingAt(runs, side === "end" ? offset - 1 : offset, (one) => one.startInScript),
        )
      ];
    return run ? run.start + offset - run.startInScript : offset;
  }
}
