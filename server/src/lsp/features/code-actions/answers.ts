import {
  CodeActionKind,
  Diagnostic,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type ExecuteCommandParams,
  type Range,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { ActionRequest } from "../../../ide/actions/action.ts";
import { isWanted, offersAt, planOffer } from "../../../ide/actions/offers.ts";
import { isSameDiagnostic, type DiagnosticKey } from "../../../ide/fixes/problems.ts";
import { quickFixes } from "../../../ide/fixes/quick-fixes.ts";
import { fillHoleOnDemand } from "../../../ide/holes/load-filler.ts";
import type { Span } from "../../../text/span.ts";
import { isSettingsPath } from "../../../workspace/settings/settings.ts";
import { PRELUDE_PATH } from "../../../workspace/workspace.ts";
import { cancellation } from "../../requests.ts";
import type { Steps } from "../../scheduler.ts";
import type { Services } from "../../services.ts";
import { workspaceEdit } from "../../workspace-edits.ts";
import { listed } from "../../shapes.ts";
import { APPLY_COMMAND, isReady, type Deferred, type DocumentVersion, type Ready } from "./payloads.ts";

export async function listActions(
  services: Services,
  params: CodeActionParams,
  version: number | null,
  token: CancellationToken,
): Promise<(CodeAction | Command)[]> {
  const document = { uri: params.textDocument.uri, version };
  const actions = await onDocument(services, document, token, () => collect(services, params, document));
  if (services.capabilities.textDocument?.codeAction?.codeActionLiteralSupport) return actions;
  return actions.map(({ title, edit = {} }) => {
    const ready: Ready = { ...document, title, edit };
    return { title, command: APPLY_COMMAND, arguments: [ready] };
  });
}

export async function resolveAction(
  services: Services,
  action: CodeAction,
  deferred: Deferred,
  token: CancellationToken,
): Promise<CodeAction> {
  return onDocument(services, deferred, token, function* () {
    const planned = yield* planOffer(requestFor(services, deferred.uri, deferred.range), deferred);
    if ("refusal" in planned) throw new ResponseError(LSPErrorCodes.RequestFailed, planned.refusal);
    return { ...action, edit: workspaceEdit(services, planned) };
  });
}

export async function applyAction(services: Services, params: ExecuteCommandParams): Promise<null> {
  const ready = params.arguments?.[0];
  if (params.command !== APPLY_COMMAND || !isReady(ready))
    throw new ResponseError(ErrorCodes.InvalidParams, "The command is not one that a code action gave.");
  if (!services.capabilities.workspace?.applyEdit)
    throw new ResponseError(LSPErrorCodes.RequestFailed, "The editor does not let a server apply edits.");
  requireVersion(services, ready);
  const { title: label, edit } = ready;
  const answer = await services.connection.workspace.applyEdit({ label, edit });
  if (answer?.applied === false)
    throw new ResponseError(LSPErrorCodes.RequestFailed, answer.failureReason ?? "The editor did not apply the edit.");
  return null;
}

function* collect(
  services: Services,
  { range, context }: CodeActionParams,
  document: DocumentVersion,
): Steps<CodeAction[]> {
  const request = requestFor(services, document.uri, range);
  const { workspace, path } = request;
  if (path === PRELUDE_PATH || isSettingsPath(path) || workspace.text(path) === undefined) return [];
  const client = services.capabilities.textDocument?.codeAction;
  const only = Array.isArray(context?.only) && context.only.length > 0 ? context.only.map(String) : undefined;
  const actions: CodeAction[] = [];

  if (isWanted(CodeActionKind.QuickFix, only)) {
    const text = services.project.textAt(path);
    const sent = Array.isArray(context?.diagnostics) ? context.diagnostics.filter(Diagnostic.is) : [];
    const keyOf = (one: Diagnostic): DiagnosticKey => ({ code: String(one.code), span: spanOf(text, one.range) });
    const fixes = yield* quickFixes(request, sent.map(keyOf), [fillHoleOnDemand]);
    for (const { title, edits, mends, isPreferred } of fixes) {
      const diagnostics = sent.filter((one) => mends.some((mended) => isSameDiagnostic(keyOf(one), mended)));
      actions.push({
        title,
        kind: CodeActionKind.QuickFix,
        edit: workspaceEdit(services, edits),
        ...(diagnostics.length > 0 && { diagnostics }),
        ...(isPreferred && client?.isPreferredSupport && { isPreferred }),
      });
    }
  }

  const defers =
    client?.codeActionLiteralSupport &&
    client.dataSupport &&
    listed(client.resolveSupport?.properties).includes("edit");
  for (const offer of yield* offersAt(request, only)) {
    if (defers) {
      const data: Deferred = { ...document, range, ...offer };
      actions.push({ ...offer, data });
      continue;
    }
    const planned = yield* planOffer(request, offer);
    if (!("refusal" in planned)) actions.push({ ...offer, edit: workspaceEdit(services, planned) });
  }
  return actions;
}

function requestFor({ project }: Services, uri: string, range: Range): ActionRequest {
  const path = project.pathOf(uri);
  const span = spanOf(project.textAt(path), range);
  return { workspace: project.workspace, path, span, paths: () => project.allPaths() };
}

function spanOf(text: TextDocument, { start, end }: Range): Span {
  return { start: text.offsetAt(start), end: text.offsetAt(end) };
}

/** Runs the steps for that version of the document. They start again if anything else changes between two of them. */
function onDocument<Result>(
  services: Services,
  document: DocumentVersion,
  token: CancellationToken,
  start: () => Steps<Result>,
): Promise<Result> {
  const { project, scheduler } = services;
  function* run(): Steps<Result> {
    for (;;) {
      const { revision } = project;
      requireVersion(services, document);
      for (const steps = start(); project.revision === revision; yield) {
        if (token.isCancellationRequested) throw cancellation();
        const step = steps.next();
        if (step.done) return step.value;
      }
    }
  }
  return scheduler.run("request", run());
}

function requireVersion({ project }: Services, { uri, version }: DocumentVersion): void {
  if ((project.documents.withUri(uri)?.text.version ?? null) !== version)
    throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
}
