import type { ItemReport } from "../checker/check-item.ts";
import type { Unit } from "./unit.ts";

/** What a file's reports add up to. After an edit only the reports that changed are looked into. */
export class Tally {
  private reports: readonly ItemReport[] = [];
  private readonly mentions = new Map<string, number>();
  private readonly noisy = new Map<number, Unit>();
  /** Grows whenever a name gains its first use or loses its last. */
  useChanges = 0;

  /** The reports have been read before this is called, so it is never interrupted halfway. */
  update(units: readonly Unit[], reports: readonly ItemReport[]): void {
    for (let position = 0; position < Math.max(this.reports.length, reports.length); position++) {
      const report = reports[position];
      const before = this.reports[position];
      if (report === before) continue;
      const unit = units[position];
      if (report) this.count(report, 1);
      if (before) this.count(before, -1);
      const isNoisy =
        unit && report && report.findings.problems.length + report.contracts.length + unit.item().errors.length > 0;
      if (isNoisy) this.noisy.set(position, unit);
      else this.noisy.delete(position);
    }
    this.reports = reports;
  }

  private count({ findings }: ItemReport, change: number): void {
    for (const name of findings.mentions) {
      const before = this.mentions.get(name) ?? 0;
      if (before + change === 0) this.mentions.delete(name);
      else this.mentions.set(name, before + change);
      if (before === 0 || before + change === 0) this.useChanges++;
    }
  }

  isUsed(name: string): boolean {
    return this.mentions.has(name);
  }

  /** The units that may have something to report, in order. */
  noisyUnits(): Unit[] {
    return [...this.noisy].sort(([a], [b]) => a - b).map(([, unit]) => unit);
  }
}
