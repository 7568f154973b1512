import preludeText from "../../prelude/prelude.qala";
import type { Details } from "../checker/details.ts";
import type { Diagnostic } from "../text/diagnostic.ts";
import { applyEdits, type FileEdits } from "../text/edits.ts";
import { originalOf } from "./copies.ts";
import type { Disk, FileContent } from "./disk.ts";
import { BY_DATA } from "./equality.ts";
import { failureOf } from "./evaluation.ts";
import { diagnosticsQuery } from "./file-diagnostics.ts";
import { internalFailure, isMissing, unreadable } from "./file-problems.ts";
import { Module, type ModuleHost } from "./module.ts";
import { Engine, type Query } from "./queries.ts";
import type { RuleLoader, RuleSet, RuleSetting } from "./settings/rules.ts";
import { SettingsFiles } from "./settings/settings-files.ts";
import { isSettingsPath, NOT_QALA, withLevels, type Settings } from "./settings/settings.ts";
import { detailsOf, locate, type Unit } from "./unit.ts";

export const PRELUDE_PATH = "qala:prelude.qala";

/** An editor's buffer of the prelude. It is an ordinary file, so that no other can depend on it. */
export function isPreludeCopy(path: string): boolean {
  return path !== PRELUDE_PATH && originalOf(path) === PRELUDE_PATH;
}

/** All the files that have been asked about. It reads nothing until an answer needs it. */
export class Workspace implements ModuleHost {
  readonly engine = new Engine();
  readonly settings = new SettingsFiles((path) => this.read(path));
  itemsChecked = 0;
  /** Read by each import, since where a path leads depends on the links along it. */
  private readonly links = this.engine.query(() => ({}), { isInput: true });
  private readonly modules = new Map<string, Module>();
  private readonly buffers = new Map<string, string>();
  private readonly diagnosticsQueries = new Map<Module, Query<readonly Diagnostic[]>>();
  private readonly ruleSets = new WeakMap<readonly RuleSetting[], RuleSet>();
  private preludeModule: Module | undefined;
  /** Details are large, so only those of the item last asked about are kept. */
  private inspected: { readonly unit: Unit; readonly query: Query<Details> } | undefined;

  constructor(
    private readonly disk: Disk,
    readonly onInternalError: (error: unknown) => void = () => {},
    private readonly loadRules?: RuleLoader,
  ) {}

  /** An open buffer wins over the disk. */
  setBuffer(path: string, text: string): void {
    this.buffers.set(path, text);
    this.invalidate(path);
  }

  closeBuffer(path: string): void {
    this.buffers.delete(path);
    this.invalidate(path);
  }

  /** The file was created, changed or deleted on disk. */
  fileChanged(path: string): void {
    if (!this.buffers.has(path)) this.invalidate(path);
  }

  /** The same for many files, and for links, which may now lead elsewhere. */
  diskChanged(isChanged: (path: string) => boolean): void {
    for (const path of this.knownPaths().filter(isChanged)) this.fileChanged(path);
    this.settings.forget(isChanged);
    this.links.invalidate();
  }

  /** Every path that an answer has depended on, those of missing files too. */
  knownPaths(): string[] {
    return [...this.modules.keys()];
  }

  text(path: string): string | undefined {
    if (isSettingsPath(path)) return this.settings.at(path)?.text;
    const content = this.module(path).content.get();
    return "text" in content ? content.text : undefined;
  }

  /** What the user is told about a file, be it Qala or settings: `diagnostics` at the levels that the settings give. */
  reported(path: string): readonly Diagnostic[] {
    try {
      if (isSettingsPath(path)) return this.settingsDiagnostics(path);
      const content = this.module(path).content.get();
      if ("problem" in content) return isMissing(content.problem) ? [] : [unreadable(content.problem)];
      return withLevels(this.diagnosticsWithRules(path), this.settings.of(path));
    } catch (error) {
      this.onInternalError(error);
      return [internalFailure(error)];
    }
  }

  /** `diagnostics`, and a warning for each match of a project's rule. */
  diagnosticsWithRules(path: string): readonly Diagnostic[] {
    const rules = this.rulesOf(this.settings.of(path));
    if (!rules) return this.diagnostics(path);
    const warningsIn = (unit: Unit): Diagnostic[] =>
      rules.matchesIn(unit).map((match) => {
        return { ...match, span: locate(unit, match.span), severity: "warning", related: [], unnecessary: false };
      });
    const warnings = this.module(path).units().flatMap(warningsIn);
    return [...this.diagnostics(path), ...warnings].sort((a, b) => a.span.start - b.span.start);
  }

  /** Nothing is loaded for settings that have none. */
  rulesOf({ rules }: Settings): RuleSet | undefined {
    if (rules.length === 0 || !this.loadRules) return undefined;
    const loaded = this.ruleSets.get(rules) ?? this.loadRules(rules);
    this.ruleSets.set(rules, loaded);
    return loaded;
  }

  /** What the checker finds, whatever the settings say, in order of position. */
  diagnostics(path: string): readonly Diagnostic[] {
    if (isPreludeCopy(path)) return [];
    const file = this.module(path);
    const query = this.diagnosticsQueries.get(file) ?? diagnosticsQuery(file);
    this.diagnosticsQueries.set(file, query);
    return query.get();
  }

  /**
   * Does the work of `diagnostics`, pausing after each item and each evaluation that needed any. A failure is left for
   * that to meet.
   */
  *checkInSteps(path: string): Generator<void> {
    const { engine } = this;
    const file = this.module(path);
    try {
      const rules = this.rulesOf(this.settings.of(path));
      for (let revision = -1; revision !== engine.revision;) {
        revision = engine.revision;
        for (const unit of file.units()) {
          const before = this.itemsChecked;
          const { contracts } = unit.report();
          rules?.matchesIn(unit);
          if (this.itemsChecked !== before) yield;
          for (const contract of contracts) {
            if (revision !== engine.revision) break;
            const computations = engine.readers;
            failureOf(unit, contract);
            if (engine.readers !== computations) yield;
          }
          if (revision !== engine.revision) break;
        }
      }
    } catch {
      return;
    }
  }

  /**
   * Answers as if the edits had been made, and then takes them back. A symbol or a unit of an edited file may be
   * replaced either time, so none is carried in or out.
   */
  trying<Result>(edits: FileEdits, ask: () => Result): Result {
    const texts = [...edits].map(([path, own]) => [path, applyEdits(this.text(path) ?? "", own)] as const);
    const before = texts.map(([path]) => [path, this.buffers.get(path)] as const);
    for (const [path, text] of texts) this.setBuffer(path, text);
    try {
      return ask();
    } finally {
      for (const [path, text] of before) {
        if (text === undefined) this.closeBuffer(path);
        else this.setBuffer(path, text);
      }
    }
  }

  /** What each name in the unit refers to, and the type of each expression. */
  inspect(unit: Unit): Details {
    if (this.inspected?.unit !== unit) this.inspected = { unit, query: this.engine.query(() => detailsOf(unit)) };
    return this.inspected.query.get();
  }

  module(path: string): Module {
    if (path === PRELUDE_PATH) return this.prelude();
    const known = this.modules.get(path);
    if (known) return known;
    const read = (): FileContent => (isSettingsPath(path) ? { problem: NOT_QALA } : this.read(path));
    const file = new Module(this, path, this.engine.query(read, { ...BY_DATA, isInput: true }));
    this.modules.set(path, file);
    return file;
  }

  prelude(): Module {
    return (this.preludeModule ??= new Module(
      this,
      PRELUDE_PATH,
      this.engine.query<FileContent>(() => ({ text: preludeText })),
      true,
    ));
  }

  imported(from: Module, relative: string): Module {
    this.links.get();
    return this.module(this.disk.resolve(from.path, relative));
  }

  private settingsDiagnostics(path: string): readonly Diagnostic[] {
    const file = this.settings.at(path);
    if (!file) return [];
    const ofRules = this.rulesOf(file.settings)?.diagnostics(path, this.prelude()) ?? [];
    return [...file.diagnostics, ...ofRules].sort((a, b) => a.span.start - b.span.start);
  }

  private read(path: string): FileContent {
    const text = this.buffers.get(path);
    return text === undefined ? this.disk.read(path) : { text };
  }

  private invalidate(path: string): void {
    if (isSettingsPath(path)) this.settings.forget((known) => known === path);
    else this.modules.get(path)?.content.invalidate();
  }
}
