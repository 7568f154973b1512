import { LSPErrorCodes, ResponseError, type CancellationToken, type Range } from "vscode-languageserver/node";
import type { Span } from "../../../text/span.ts";
import { sameData } from "../../../workspace/equality.ts";
import type { OpenDocument } from "../../documents.ts";
import { cancellation, logError } from "../../requests.ts";
import { IDLE_AFTER_MS, type Steps } from "../../scheduler.ts";
import type { Services } from "../../services.ts";

interface Shown<Answer> {
  readonly version: number;
  /** By range, oldest first. `heldAt` is the count of changes at which the answer was last known to hold. */
  readonly answers: Map<string, { readonly span: Span; readonly answer: Answer; heldAt: number }>;
}

/** An answer about more text than a few screens hold waits for diagnostics, and for what is in sight. */
const IN_SIGHT = 20_000;
/** An editor asks for a range at each stop while scrolling, and keeps few. */
const MAX_RANGES = 32;

/**
 * Gives answers that an editor keeps on the screen. It asks again of its own accord after an edit to the document, but
 * has to be told when anything else outdates one.
 */
export class ShownAnswers<Answer> {
  private readonly shown = new Map<OpenDocument, Shown<Answer>>();
  private changes = 0;
  private pause: NodeJS.Timeout | undefined;

  /** `refresh` is missing if the client cannot be told. */
  constructor(
    private readonly services: Services,
    private readonly compute: (path: string, span: Span) => Steps<Answer>,
    private readonly refresh: (() => unknown) | undefined,
  ) {
    if (refresh) services.project.onChange(() => this.doubt());
  }

  /** For the document as it is now, even if the work has to wait for `ready`. No range means all of it. */
  async answer(
    uri: string,
    range: Range | undefined,
    token: CancellationToken,
    ready?: Promise<void>,
  ): Promise<Answer> {
    const { project, scheduler } = this.services;
    const path = project.pathOf(uri);
    const text = project.textAt(path);
    const span = range
      ? { start: text.offsetAt(range.start), end: text.offsetAt(range.end) }
      : { start: 0, end: text.getText().length };
    const document = project.documents.withUri(uri);
    const version = document?.text.version ?? 0;
    const isWanted = (): boolean => !token.isCancellationRequested && (!document || this.isAt(document, version));

    await ready;
    const heldAt = this.changes;
    const priority = span.end - span.start > IN_SIGHT ? "open" : "request";
    const done = await scheduler.run(priority, this.computing(path, span, isWanted));
    if (!done && token.isCancellationRequested) throw cancellation();
    if (!done) throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
    if (document && this.refresh) {
      const before = this.shown.get(document);
      const shown: Shown<Answer> = before?.version === version ? before : { version, answers: new Map() };
      const key = `${span.start} ${span.end}`;
      this.shown.set(document, shown);
      shown.answers.delete(key);
      shown.answers.set(key, { span, answer: done.answer, heldAt });
      for (const old of [...shown.answers.keys()].slice(0, -MAX_RANGES)) shown.answers.delete(old);
    }
    return done.answer;
  }

  /** Something that `compute` reads may have changed. What is shown is looked at in the next pause in typing. */
  doubt(): void {
    const { connection, scheduler } = this.services;
    const changes = ++this.changes;
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      scheduler
        .run("open", this.findOutdated(changes))
        .then((isAny) => isAny && this.refresh?.())
        .catch((error) => logError(connection, "refreshing what the editor shows", error));
    }, IDLE_AFTER_MS);
  }

  private isAt(document: OpenDocument, version: number): boolean {
    return this.services.project.documents.withUri(document.text.uri) === document && document.text.version === version;
  }

  private *computing(path: string, span: Span, isWanted: () => boolean): Steps<{ answer: Answer } | undefined> {
    for (const steps = this.compute(path, span); isWanted(); yield) {
      const step = steps.next();
      if (step.done) return { answer: step.value };
    }
    return undefined;
  }

  /** It gives up at a newer change, which gets a look of its own. */
  private *findOutdated(changes: number): Steps<boolean> {
    for (const [document, { version }] of this.shown) if (!this.isAt(document, version)) this.shown.delete(document);
    for (const [{ text }, { answers }] of [...this.shown]) {
      for (const entry of [...answers.values()].filter(({ heldAt }) => heldAt < changes)) {
        const path = this.services.project.pathOf(text.uri);
        const done = yield* this.computing(path, entry.span, () => this.changes === changes);
        if (!done) return false;
        if (!sameData(done.answer, entry.answer)) {
          // A refresh covers every document, and the client asks again for those that it needs.
          this.shown.clear();
          return true;
        }
        entry.heldAt = changes;
        yield;
      }
    }
    return false;
  }
}
