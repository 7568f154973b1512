// A project's rules at work: their warnings, their own mistakes, and their fixes.
import { allowancesOf } from "../../syntax/comments.ts";
import type { Diagnostic } from "../../text/diagnostic.ts";
import type { Edit } from "../../text/edits.ts";
import { touches, type Span } from "../../text/span.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import type { Module } from "../../workspace/module.ts";
import type { RuleMatch, RuleSet, RuleSetting } from "../../workspace/settings/rules.ts";
import { perUnit, type Unit } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Steps } from "../editing/trials.ts";
import { Code } from "./code.ts";
import { unknownTypeIn } from "./constraints.ts";
import type { FilesBeside } from "./load-rules.ts";
import { Matcher } from "./matching.ts";
import { quote } from "./quote.ts";
import { Rewriter } from "./rewrite.ts";
import { RuleConflicts } from "./rule-conflicts.ts";
import { describeMistake, freePath, parseRewrite, parseTemplate, type Mistake, type Template } from "./template.ts";

interface Rule {
  readonly setting: RuleSetting;
  readonly pattern: Template;
  readonly replacement: Template | undefined;
  /** A rule is about the project's functions, so no variable is taken for one that it calls. */
  readonly itemNames: ReadonlySet<string>;
}

export class Rules implements RuleSet {
  readonly matchesIn = perUnit((unit) => this.findMatches(unit));
  private readonly rules: Rule[] = [];
  private readonly mistakes: Diagnostic[] = [];
  private conflicts: readonly Diagnostic[] | undefined;

  constructor(
    settings: readonly RuleSetting[],
    private readonly filesBeside: FilesBeside,
  ) {
    for (const setting of settings) {
      const rule = parseRule(setting);
      if ("problem" in rule) this.mistakes.push(diagnosticOf(rule, setting));
      else this.rules.push(rule);
    }
  }

  diagnostics(path: string, prelude: Module): readonly Diagnostic[] {
    const rewriting = this.rules.flatMap(({ replacement, ...rule }) => (replacement ? [{ ...rule, replacement }] : []));
    this.conflicts ??= withFreshCaches(() => new RuleConflicts(path, rewriting, prelude).diagnostics());
    let files: ReturnType<FilesBeside>;
    const unknown = this.rules.flatMap(({ setting, pattern }) => {
      const mistake = unknownTypeIn(pattern, prelude, () => (files ??= this.filesBeside(path)));
      return mistake ? [diagnosticOf(mistake, setting)] : [];
    });
    return [...this.mistakes, ...unknown, ...this.conflicts];
  }

  *fix(
    workspace: Workspace,
    unit: Unit,
    { code, span }: Omit<RuleMatch, "message">,
    project: readonly string[],
  ): Steps<readonly Edit[]> {
    const rule = this.rules.find(({ setting }) => setting.name.text === code);
    if (!rule?.replacement) return [];
    const matcher = new Matcher(rule.pattern, new Code(unit), rule.itemNames);
    const isMeant = (one: Span): boolean => one.start === span.start && one.end === span.end;
    const rewriter = new Rewriter(workspace, rule.replacement);
    rewriter.consider(
      matcher,
      matcher.all().filter(({ term }) => isMeant(term.span)),
    );
    const { path } = unit.file;
    const { edits } = yield* rewriter.finish(project);
    return edits.get(path) ?? [];
  }

  private findMatches(unit: Unit): RuleMatch[] {
    const code = new Code(unit);
    const allowances = allowancesOf(unit.item());
    return this.rules.flatMap(({ setting, pattern, itemNames }) => {
      const name = setting.name.text;
      const message = messageOf(setting);
      return new Matcher(pattern, code, itemNames)
        .all()
        .map(({ term }) => ({ code: name, span: term.span, message }))
        .filter(({ span }) => !allowances.some(({ codes, line }) => codes.includes(name) && touches(line, span.start)));
    });
  }
}

function parseRule(setting: RuleSetting): Rule | Mistake {
  const { match, replace } = setting;
  const parsed = replace ? parseRewrite(match.text, replace.text) : parseTemplate(match.text);
  if ("problem" in parsed) return parsed;
  const { pattern, replacement } = "pattern" in parsed ? parsed : { pattern: parsed, replacement: undefined };
  const calls = [...pattern.terms, ...(replacement?.terms ?? [])].filter(({ label }) => label === "call");
  const paths = calls.map(({ parts: [callee] }) => (callee && freePath(callee)) ?? []);
  return { setting, pattern, replacement, itemNames: new Set(paths.filter((path) => path.length === 1).flat()) };
}

function messageOf({ match, replace, message }: RuleSetting): string {
  if (message?.text.trim()) return message.text.trim().replace(/\s*[\r\n]\s*/g, " ");
  return replace ? `write ${quote(replace.text)} for ${quote(match.text)}` : `this matches ${quote(match.text)}`;
}

function diagnosticOf(mistake: Mistake, { match, replace = match }: RuleSetting): Diagnostic {
  const { span } = mistake.side === "pattern" ? match : replace;
  return {
    code: "settings",
    severity: "error",
    span,
    message: describeMistake(mistake),
    related: [],
    unnecessary: false,
  };
}
