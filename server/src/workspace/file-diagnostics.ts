// Puts a file's diagnostics together from its items' reports, adding what only the whole file or call graph shows.
import { costsOf } from "../checker/costs.ts";
import { EffectTable } from "../checker/effects.ts";
import type { Note, Problem, Wording } from "../checker/findings.ts";
import { effectViolation, linkNote, passedNote } from "../checker/messages/effects.ts";
import { duplicate, FIRST_HERE } from "../checker/messages/names.ts";
import { unusedImport, unusedItem } from "../checker/messages/warnings.ts";
import type { ItemSymbol } from "../checker/symbols.ts";
import { allowancesOf } from "../syntax/comments.ts";
import type { Diagnostic, RelatedLocation } from "../text/diagnostic.ts";
import { touches, type Span } from "../text/span.ts";
import { EFFECT } from "../types/effects.ts";
import { BY_DATA } from "./equality.ts";
import { problemsExcusedByLostNames } from "./lost-names.ts";
import { TOO_LARGE, type Module } from "./module.ts";
import { isImported, siteOf, type Entry } from "./name-table.ts";
import type { Query } from "./queries.ts";
import { cyclesAmong } from "./constant-cycles.ts";
import { asWorkspaceSymbol } from "./symbol.ts";
import { Tally } from "./tally.ts";
import { failuresOf } from "./evaluation.ts";
import { locate, type Unit } from "./unit.ts";

import type { Cause } from "../checker/causes.ts";
import type { Expr } from "../syntax/ast.ts";
import { CIRCULAR_CONSTANT } from "../checker/check-item.ts";

/** What a quick fix needs. The spans here count from the start of `unit`. */
export interface Origin {
  readonly unit: Unit;
  readonly span: Span;
  readonly cause: Cause | undefined;
}

// A diagnostic itself stays plain data.
const origins = new WeakMap<Diagnostic, Origin>();

export function originOf(diagnostic: Diagnostic): Origin | undefined {
  return origins.get(diagnostic);
}

export function effectTableFor(roots: readonly ItemSymbol[]): EffectTable {
  return new EffectTable(roots, (symbol) => asWorkspaceSymbol(symbol).summary());
}

export function diagnosticsQuery(file: Module): Query<readonly Diagnostic[]> {
  const { engine } = file;
  const tally = new Tally();
  const noisy = engine.query(() => {
    const units = file.units();
    tally.update(
      units,
      units.map((unit) => unit.report()),
    );
    return tally.noisyUnits();
  });
  const useChanges = engine.query(() => (noisy.get(), tally.useChanges));
  const unused = engine.query(() => (useChanges.get(), unusedIn(file, tally)));
  const roots = engine.query(() => inferredCalleesUnderContract(noisy.get()), BY_DATA);
  const effects = engine.query(() => effectTableFor(roots.get()));
  const duplicates = engine.query(() => duplicatesIn(file));
  return engine.query<readonly Diagnostic[]>(() => {
    if (file.problem() !== TOO_LARGE)
      return new Collector().collect(noisy.get(), effects.get(), duplicates.get(), unused.get());
    return [
      {
        code: "limit",
        severity: "error",
        span: { start: 0, end: 0 },
        message: TOO_LARGE,
        related: [],
        unnecessary: false,
      },
    ];
  });
}

function inferredCalleesUnderContract(units: readonly Unit[]): ItemSymbol[] {
  const callees = new Set<ItemSymbol>();
  for (const unit of units) {
    for (const { written, sites } of unit.report().contracts) {
      for (const cost of written & EFFECT.io ? [] : costsOf(sites))
        if (cost.kind === "inferred") callees.add(cost.symbol);
    }
  }
  return [...callees];
}

function unusedIn(file: Module, tally: Tally): Entry[] {
  return [...(file.isPrelude ? [] : file.table().names)].flatMap(([name, [entry, rival]]) => {
    if (!entry || rival || tally.isUsed(name) || name.startsWith("_")) return [];
    const isNeedless = isImported(entry)
      ? file.lookup(name)?.kind !== "poison"
      : name !== "main" && file.exported(name) === "private";
    return isNeedless ? [entry] : [];
  });
}

/** The prelude overloads its functions. */
function duplicatesIn(file: Module): (readonly Entry[])[] {
  const { names, methods } = file.table();
  const all = [...names.values(), ...[...methods.values()].flatMap((own) => [...own.values()])];
  return file.isPrelude ? [] : all.filter((entries) => entries.length > 1);
}

function relate(unit: Unit, { span, message }: Note): RelatedLocation {
  return { path: unit.file.path, span: locate(unit, span), message };
}

function needlessLastResorts(units: readonly Unit[]): Problem[] {
  const problems = units.flatMap((unit) => unit.report().findings.problems);
  const isSaid = ({ message }: Problem): boolean =>
    problems.some((one) => !one.isLastResort && one.message === message);
  return problems.filter((problem) => problem.isLastResort && isSaid(problem));
}

class Collector {
  private readonly diagnostics: Diagnostic[] = [];
  private readonly saidOnce = new Set<string>();
  private readonly reportedCycles = new Set<object>();
  private cycleOf: ((unit: Unit) => object) | undefined;
  private readonly allowances = new Map<Unit, ReturnType<typeof allowancesOf>>();
  private hasSyntaxErrors = false;

  collect(
    units: readonly Unit[],
    effects: EffectTable,
    duplicates: readonly (readonly Entry[])[],
    unused: readonly Entry[],
  ): Diagnostic[] {
    const excused = problemsExcusedByLostNames(units);
    for (const problem of needlessLastResorts(units)) excused.add(problem);
    for (const unit of units) this.addUnit(unit, effects, excused);
    for (const [first, ...others] of duplicates) {
      const original = first && siteOf(first);
      const related = original ? [relate(original.unit, { span: original.name, message: FIRST_HERE })] : [];
      for (const { unit, name } of others.map(siteOf)) this.add(unit, name, duplicate("an item", name.text), related);
    }
    // A syntax error may have swallowed the only use.
    for (const entry of this.hasSyntaxErrors ? [] : unused) {
      const { unit, name } = siteOf(entry);
      this.add(unit, name, isImported(entry) ? unusedImport(name.text) : unusedItem(name.text), []);
    }
    return this.diagnostics.sort((a, b) => a.span.start - b.span.start);
  }

  private addUnit(unit: Unit, effects: EffectTable, excused: ReadonlySet<Problem>): void {
    const { errors } = unit.item();
    const { findings, contracts } = unit.report();
    for (const { code, message, span, related, replacement } of errors) {
      this.hasSyntaxErrors = true;
      const cause = replacement === undefined ? undefined : ({ kind: "replacement", text: replacement } as const);
      this.push(unit, span, { code, message, cause }, related ? [relate(unit, related)] : []);
    }
    for (const problem of findings.problems) {
      if (excused.has(problem) || (problem.once !== undefined && this.saidOnce.has(problem.once))) continue;
      if (problem.once === CIRCULAR_CONSTANT) {
        if (!this.isNewCycle(unit)) continue;
      } else if (problem.once !== undefined) this.saidOnce.add(problem.once);
      this.add(
        unit,
        problem.span,
        problem,
        problem.related.map((note) => relate(unit, note)),
      );
    }
    for (const contract of contracts) {
      const violations = effects.violationsOf(contract);
      if (violations.length === 0 && contract.evaluated) this.addEvaluation(unit, contract.evaluated);
      for (const violation of violations) {
        const { site, cost } = violation;
        const chain = effects.chainOf(violation, (symbol) => asWorkspaceSymbol(symbol).report().sites);
        const passed =
          cost.span.start === site.span.start ? [] : [relate(unit, { span: cost.span, message: passedNote(cost) })];
        const links = chain.map((link) =>
          relate(asWorkspaceSymbol(link.caller), { span: link.cost.span, message: linkNote(link) }),
        );
        this.add(unit, site.span, effectViolation(contract, violation, chain), [...passed, ...links]);
      }
    }
  }

  /** The constants on a cycle get one error between them. */
  private isNewCycle(unit: Unit): boolean {
    const cycle = (this.cycleOf ??= cyclesAmong(unit.file.units()))(unit);
    return !this.reportedCycles.has(cycle) && Boolean(this.reportedCycles.add(cycle));
  }

  private addEvaluation(unit: Unit, expr: Expr): void {
    const failure = failuresOf(unit).get(expr);
    if (!failure || (failure.isCircular && !this.isNewCycle(unit))) return;
    const [site, ...callers] = failure.trace;
    const related =
      site && callers.length > 0 ? [{ ...site.locate(), message: `it stops here, in ${site.within}` }] : [];
    this.add(unit, expr, failure.wording, related);
  }

  /** Adds what the checker says, unless it echoes a syntax error or is a warning that has been allowed. */
  private add(unit: Unit, span: Span, wording: Wording, related: readonly RelatedLocation[]): void {
    const item = unit.item();
    if (item.guessed.some((line) => touches(line, span.start) && !(line.namesHold && wording.unknown !== undefined)))
      return;
    if (wording.severity && item.comments.length > 0) {
      const allowances = this.allowances.get(unit) ?? allowancesOf(item);
      this.allowances.set(unit, allowances);
      if (allowances.some(({ codes, line }) => codes.includes(wording.code) && touches(line, span.start))) return;
    }
    this.push(unit, span, wording, related);
  }

  private push(unit: Unit, span: Span, wording: Wording, related: readonly RelatedLocation[]): void {
    const { code, message, help, severity = "error", unnecessary = false, cause } = wording;
    const diagnostic = { code, severity, span: locate(unit, span), message, help, related, unnecessary };
    origins.set(diagnostic, { unit, span, cause });
    this.diagnostics.push(diagnostic);
  }
}
