// A rename is tried before it is offered: every name must mean what it meant, and no error may appear.
import type { Diagnostic } from "../../text/diagnostic.ts";
import type { FileEdits } from "../../text/edits.ts";
import { lineNumberAt } from "../../text/line-map.ts";
import { lastStartingAt } from "../../text/span.ts";
import { importPath } from "../../workspace/import-paths.ts";
import type { Unit } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { doubtAbout, type Doubt } from "../navigation/members/doubts.ts";
import { relationOf, type Relation } from "../navigation/members/related.ts";
import type { Code } from "../navigation/members/veils.ts";
import { mentionAt, mentionsOf, type Mention } from "../navigation/mentions.ts";
import { isMember } from "../navigation/references.ts";
import {
  anyWordOf,
  filesOf,
  finish,
  hasWord,
  importGraph,
  reachable,
  unitsWith,
  type Scope,
  type Search,
} from "../navigation/search.ts";
import { startingAtMain } from "./entry.ts";
import { typeNameTest } from "./type-name-tests.ts";

export interface Proposal {
  readonly origin: Mention;
  /** Of a field or a method. */
  readonly relation: Relation | undefined;
  readonly newName: string;
  /** Each file's in order. */
  readonly edits: FileEdits;
}

/** An offset in the text as the rename leaves it. */
interface Spot {
  readonly path: string;
  readonly offset: number;
}

/** What a name means, as data that outlives the edit. */
interface Meaning extends Spot {
  readonly targets: readonly Spot[];
  readonly isBinding: boolean;
}

const keyOf = ({ path, offset }: Spot): string => `${offset} ${path}`;

/** Why the rename would change the program, if it would. */
export function* objectionTo(scope: Scope, proposal: Proposal): Search<string | undefined> {
  const trial = new Trial(scope, proposal);
  const [target] = proposal.origin.imported ? [] : proposal.origin.targets;
  const test = target && (yield* typeNameTest(scope, target));
  if (test) {
    const where = trial.where(spotOf(test.unit, test.span.start));
    return `\`type_of\` would no longer give the string ${where}; test with \`is\` there first`;
  }
  const doubt = proposal.relation && (yield* doubtAbout(scope, proposal.relation));
  if (doubt) return trial.explain(doubt, proposal.origin.name.text);
  for (const path of yield* affectedPaths(scope, proposal)) yield* trial.remember(path);
  const mayMerge = isMember(proposal.origin) && (yield* isWritten(scope, proposal));
  return scope.workspace.trying(proposal.edits, () => trial.objection(mayMerge));
}

/** Whether the new name occurs anywhere. */
function* isWritten(scope: Scope, { origin, newName }: Proposal): Search<boolean> {
  const files = yield* importGraph([origin.unit.file, origin.unit.file.prelude, ...(yield* filesOf(scope))]);
  const word = anyWordOf([newName]);
  return [...files.keys()].some((file) => hasWord(file, word));
}

function* affectedPaths(scope: Scope, { origin, edits }: Proposal): Search<string[]> {
  const kind = (origin.imported ?? origin.targets[0])?.kind;
  if (kind === "variable" || kind === "typeParam" || kind === "import") return [...edits.keys()];
  const edited = [...edits.keys()].map((path) => scope.workspace.module(path));
  const importers = yield* importGraph([...edited, ...(yield* filesOf(scope))]);
  return [...reachable(edited, (file) => importers.get(file) ?? [])].map(({ path }) => path);
}

class Trial {
  private readonly workspace: Workspace;
  private readonly words: RegExp;
  private readonly origin: Spot;
  private readonly renamed: ReadonlySet<string>;
  private readonly paths: string[] = [];
  private readonly meanings: Meaning[] = [];
  private readonly errors = new Set<string>();
  private readonly programs: readonly string[];

  constructor(
    private readonly scope: Scope,
    private readonly proposal: Proposal,
  ) {
    const { unit, name } = proposal.origin;
    this.workspace = scope.workspace;
    this.words = anyWordOf([name.text, proposal.newName]);
    this.origin = this.moved(spotOf(unit, name.start));
    this.programs = startingAtMain(this.workspace, proposal.edits);
    this.renamed = new Set(
      [...proposal.edits].flatMap(([path, own]) => own.map(({ start }) => keyOf(this.moved({ path, offset: start })))),
    );
  }

  *remember(path: string): Search<void> {
    this.paths.push(path);
    for (const unit of unitsWith(this.workspace.module(path), this.words)) {
      for (const meaning of this.meaningsIn(unit, (spot) => this.moved(spot))) this.meanings.push(meaning);
      yield;
    }
    yield* this.workspace.checkInSteps(path);
    for (const { code, span } of this.errorsIn(path))
      this.errors.add(`${code} ${keyOf(this.moved({ path, offset: span.start }))}`);
  }

  /** To be asked with the edits made. The most telling reason comes first. */
  objection(mayMerge: boolean): string | undefined {
    const errors = this.paths.flatMap((path) =>
      this.errorsIn(path)
        .map((error) => ({ ...error, path, offset: error.span.start }))
        .filter((error) => !this.errors.has(`${error.code} ${keyOf(error)}`)),
    );
    const duplicate = errors.find(({ code }) => code === "duplicate");
    if (duplicate) {
      const rivals = [duplicate, ...duplicate.related.map(({ path, span }) => ({ path, offset: span.start }))];
      return this.collision(rivals.find((one) => !this.isRenamed(one)) ?? duplicate);
    }
    const [error] = errors;
    return (
      this.changedMeaning() ??
      (mayMerge ? this.mergedMember() : undefined) ??
      (error && `it would add an error ${this.where(error)}: ${error.message}`) ??
      this.changedEntry()
    );
  }

  explain(doubt: Doubt, name: string): string {
    const where = ({ unit, span }: Code): string => this.where(spotOf(unit, span.start));
    if (doubt.kind === "text")
      return `a plain \`str\` ${where(doubt.code)} may hold the key \`"${name}"\`, and cannot be followed`;
    return `the test ${where(doubt.test)} may look at a field \`${name}\` that a value's type stops showing ${where(doubt.hidden)}`;
  }

  private changedEntry(): string | undefined {
    const now = startingAtMain(this.workspace, this.proposal.edits);
    const lost = this.programs.find((path) => !now.includes(path));
    const path = lost ?? now.find((one) => !this.programs.includes(one));
    if (path === undefined) return undefined;
    const file = path === this.origin.path ? "this file" : this.nameOf(path);
    return `${file} has no top-level statements, so running it ${lost ? "calls" : "would call"} \`main\``;
  }

  private collision(rival: Spot): string {
    return `it would collide with the \`${this.proposal.newName}\` ${this.where(rival)}`;
  }

  private changedMeaning(): string | undefined {
    const units = this.paths.flatMap((path) => unitsWith(this.workspace.module(path), this.words));
    const now = new Map(units.flatMap((unit) => this.meaningsIn(unit, (spot) => spot)).map((one) => [keyOf(one), one]));
    const keysOf = (meaning: Meaning | undefined): string | undefined => meaning?.targets.map(keyOf).sort().join("\n");
    for (const before of this.meanings) {
      const after = now.get(keyOf(before));
      if (keysOf(before) === keysOf(after)) continue;
      const subject = `the \`${this.proposal.newName}\` ${this.where(before)}`;
      const [target] = after?.targets ?? [];
      if (before.isBinding) return `${subject} would stand for a variant in its pattern, and no longer bind a variable`;
      if (after?.isBinding) return `${subject} would bind a variable in its pattern, and no longer match a variant`;
      if (target && this.isRenamed(target)) return `it would capture ${subject}, which means something else`;
      if (target) return `${subject} would be captured by the one ${this.where(target)}`;
      return `${subject} would lose its meaning`;
    }
    return undefined;
  }

  /** A field can come to stand for another without any error, as in a spread or an open record. */
  private mergedMember(): string | undefined {
    const origin = mentionAt(this.workspace, this.origin.path, this.origin.offset);
    if (!origin) return undefined;
    const relation = finish(relationOf(this.scope, origin));
    const related = relation.members().map(({ unit, name }) => spotOf(unit, name.start));
    const rival = related.find((spot) => !this.isRenamed(spot));
    if (rival) return this.collision(rival);
    const doubt = finish(doubtAbout(this.scope, relation));
    return doubt && this.explain(doubt, this.proposal.newName);
  }

  private meaningsIn(unit: Unit, move: (spot: Spot) => Spot): Meaning[] {
    return mentionsOf(unit)
      .filter(({ kind, name }) => kind !== "key" && this.words.test(name.text))
      .map(({ name, role, targets, imported }) => ({
        ...move(spotOf(unit, name.start)),
        targets: [...targets, ...(imported ? [imported] : [])].map((one) => move(spotOf(one.unit, one.name.start))),
        isBinding: role === "declaration" && targets[0]?.kind === "variable",
      }));
  }

  private errorsIn(path: string): Diagnostic[] {
    return this.workspace.diagnostics(path).filter(({ severity }) => severity === "error");
  }

  private get growth(): number {
    return this.proposal.newName.length - this.proposal.origin.name.text.length;
  }

  private moved({ path, offset }: Spot): Spot {
    const before = lastStartingAt(this.proposal.edits.get(path) ?? [], offset, ({ end }) => end) + 1;
    return { path, offset: offset + before * this.growth };
  }

  private isRenamed(spot: Spot): boolean {
    return this.renamed.has(keyOf(spot));
  }

  where({ path, offset }: Spot): string {
    const file = this.workspace.module(path);
    if (file.isPrelude) return "in the prelude";
    const line = `on line ${lineNumberAt(file.source().text, offset)}`;
    return path === this.origin.path ? line : `${line} of ${this.nameOf(path)}`;
  }

  private nameOf(path: string): string {
    return importPath(this.origin.path, path).replace(/^\.\//, "");
  }
}

function spotOf(unit: Unit, offset: number): Spot {
  return { path: unit.file.path, offset: unit.toFileOffset(offset) };
}
