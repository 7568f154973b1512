// Keeps each `// qala: allow(…)` above the code that it spoke of, wherever a refactoring has put that code.
import { applyEdits, insert, lineEndOf, remove, replace, type Edit } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { commentLinesAbove, indentAt, lineEndAt, lineStartAt, matchAt, startsLine } from "../editing/lines.ts";
import type { Allowed, Candidate } from "./draft.ts";

/** The candidate's edits, with those that its directives need. */
export function withAllowances(workspace: Workspace, path: string, { edits, allowed }: Candidate): readonly Edit[] {
  if (allowed.length === 0) return edits;
  const old = workspace.text(path) ?? "";
  const text = applyEdits(old, edits);
  const comments = allowed.filter(({ role }) => role === "comment");
  const above = (token: Allowed): Allowed[] => {
    const lines = commentLinesAbove(text, token.at);
    return comments.filter(
      ({ at, comment }) => comment === token.comment && lines.some(({ start, end }) => start <= at && at < end),
    );
  };

  const warned = warnedTokens(workspace, path, text, allowed);
  const uncovered = warned.filter((token) => above(token).length === 0);
  const moved = new Set(uncovered.map(({ comment }) => comment));
  // One that silences nothing stays for as long as its line does.
  const unmoved = allowed.filter(
    ({ at, role, comment }) => role === "first token" && startsLine(text, at) && !moved.has(comment),
  );
  const kept = new Set([...warned, ...unmoved].flatMap(above));
  const added = new Map(
    uncovered.map(({ at, directive }) => {
      const edit = insert(lineStartAt(text, at), indentAt(text, at) + directive.text + lineEndOf(text));
      return [`${edit.start} ${edit.text}`, edit];
    }),
  );
  const removed = comments.filter((one) => !kept.has(one)).map((one) => removal(text, one, moved.has(one.comment)));
  const mends = [...added.values(), ...removed];
  return mends.length === 0 ? edits : [differenceOf(old, applyEdits(text, mends))];
}

/** Those at which a warning starts that their directive names. */
function warnedTokens(workspace: Workspace, path: string, text: string, allowed: readonly Allowed[]): Allowed[] {
  const blanked = allowed.flatMap(({ at, role, directive }) =>
    role === "comment"
      ? [
          replace(
            { start: at + "//".length, end: at + directive.text.length },
            " ".repeat(directive.text.length - "//".length),
          ),
        ]
      : [],
  );
  const whole = { start: 0, end: workspace.text(path)?.length ?? 0 };
  const trial = new Map([[path, [replace(whole, applyEdits(text, blanked))]]]);
  const diagnostics = workspace.trying(trial, () => withFreshCaches(() => workspace.diagnosticsWithRules(path)));
  const warnings = new Set(
    diagnostics.flatMap(({ severity, code, span }) => (severity === "error" ? [] : [`${span.start} ${code}`])),
  );
  return allowed.filter(({ at, directive }) => directive.codes.some((code) => warnings.has(`${at} ${code}`)));
}

/** Words after the directive stay as a plain comment, unless they have gone along with it. */
function removal(text: string, { at, directive }: Allowed, hasMoved: boolean): Edit {
  const span: Span = { start: at, end: at + directive.text.length };
  const words = directive.text.replace(/^[^)]*\)[\s:,;/-]*/, "");
  return words && !hasMoved
    ? replace(span, `// ${words}`)
    : remove({ start: lineStartAt(text, at), end: span.end + (matchAt(/\r\n?|\n/y, text, span.end) ?? "").length });
}

/** One edit of whole lines. */
function differenceOf(old: string, text: string): Edit {
  const room = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < room && old[head] === text[head]) head++;
  const start = lineStartAt(old, head);
  while (start + tail < room && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const end = lineEndAt(old, old.length - tail);
  return replace({ start, end }, text.slice(start, text.length - (old.length - end)));
}
