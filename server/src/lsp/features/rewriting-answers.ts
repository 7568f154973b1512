import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Location,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { rewrite } from "../../ide/rewriting/rewrite.ts";
import { hiddenNames, search, unknownType, type Place } from "../../ide/rewriting/search.ts";
import { describeMistake, parseRewrite, parseTemplate } from "../../ide/rewriting/template.ts";
import type { Mistake, Template } from "../../ide/rewriting/template.ts";
import type { Project } from "../project.ts";
import { rangeOf } from "../ranges.ts";
import { cancellation } from "../requests.ts";
import type { Steps } from "../scheduler.ts";
import type { Services } from "../services.ts";
import { workspaceEdit } from "../workspace-edits.ts";
import type { RewriteParams, SearchParams } from "./rewriting.ts";

interface Noted {
  /** What the user should know of how the pattern was read. */
  readonly notes: string[];
}

interface SearchResult {
  readonly matches: Location[];
}

interface RewriteResult {
  readonly edit: WorkspaceEdit;
  readonly rewritten: number;
  readonly skipped: (Location & { readonly reason: string })[];
}

export function answerSearch(
  services: Services,
  params: SearchParams,
  token: CancellationToken,
): Promise<SearchResult & Noted> {
  const { project } = services;
  const pattern = parseTemplate(params.pattern);
  if ("problem" in pattern) throw refusal(pattern);
  return overProject(services, pattern, token, function* (paths) {
    const places = yield* search(project.workspace, paths, pattern);
    return { matches: places.map(locator(project)) };
  });
}

export function answerRewrite(
  services: Services,
  params: RewriteParams,
  token: CancellationToken,
): Promise<RewriteResult & Noted> {
  const { project } = services;
  const rule = parseRewrite(params.pattern, params.replacement);
  if ("problem" in rule) throw refusal(rule);
  return overProject(services, rule.pattern, token, function* (paths) {
    const { edits, rewritten, skipped } = yield* rewrite(project.workspace, paths, paths, rule);
    const locationOf = locator(project);
    const reasons = skipped.map((one) => ({ ...locationOf(one), reason: one.reason }));
    return { edit: workspaceEdit(services, edits), rewritten, skipped: reasons };
  });
}

/** The steps start again if any text changes between two of them. */
function overProject<Result>(
  { project, scheduler }: Services,
  pattern: Template,
  token: CancellationToken,
  start: (paths: readonly string[]) => Steps<Result>,
): Promise<Result & Noted> {
  const { workspace } = project;
  function* run(): Steps<Result & Noted> {
    for (;;) {
      const paths = project.allPaths().sort();
      const { revision } = project;
      const mistake = unknownType(workspace, paths, pattern);
      if (mistake) throw refusal(mistake);
      for (const steps = start(paths); project.revision === revision; yield) {
        if (token.isCancellationRequested) throw cancellation();
        const step = steps.next();
        if (step.done) return { ...step.value, notes: hiddenNames(workspace, paths, pattern) };
      }
    }
  }
  // It may take long, so it lets the other requests go first.
  return scheduler.run("open", run());
}

function refusal(mistake: Mistake): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, describeMistake(mistake));
}

function locator(project: Project): (place: Place) => Location {
  const texts = new Map<string, TextDocument>();
  return ({ path, span }) => {
    const text = texts.get(path) ?? project.textAt(path);
    texts.set(path, text);
    return { uri: project.uriOf(path), range: rangeOf(text, span) };
  };
}
