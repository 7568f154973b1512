// Adding code to a file in the layout of its neighbours: on a line of its own, or on theirs.
import type { Block, Expr } from "../../syntax/ast.ts";
import { insert, replace, type Edit } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import {
  commentLinesAbove,
  endsLine,
  indentAt,
  indentStep,
  lineAbove,
  lineEndAt,
  matchAt,
  newLineAt,
  piecesIn,
  startsLine,
} from "./lines.ts";
import { withSeparator } from "./removal.ts";
import type { Site } from "./site.ts";

/** The comments above the statement stay with it. */
export function statementsBefore(site: Site, statement: Span, codes: readonly string[]): Edit {
  const { text } = site;
  const { start } = site.locate(statement);
  if (!startsLine(text, start)) return insert(start, `${codes.join("; ")}; `);
  const top = commentLinesAbove(text, start).at(-1);
  const newLine = newLineAt(text, start);
  return insert(top ? top.start + indentAt(text, top.start).length : start, codes.join(newLine) + newLine);
}

export function statementAfter(site: Site, statement: Span, code: string): Edit {
  const { text } = site;
  const own = site.locate(statement);
  const { end } = withSeparator(text, own, ";");
  if (startsLine(text, own.start) && endsLine(text, end))
    return insert(lineEndAt(text, end), newLineAt(text, own.start) + code);
  const isEnded = endsLine(text, own.end) || matchAt(/[ \t]*[;}]/y, text, own.end) !== undefined;
  return insert(own.end, `; ${code}${isEnded ? "" : ";"}`);
}

/** Makes the statements run before the body of a function, a loop or an arm, which gets braces if it has none. */
export function statementsAtStart(site: Site, body: Expr, codes: readonly string[]): Edit[] {
  const first = body.kind === "block" ? body.statements[0] : undefined;
  if (first) return [statementsBefore(site, first, codes)];
  const { start, end } = site.locate(body);
  return [insert(start, `{ ${codes.join("; ")}; `), insert(end, " }")];
}

export function statementAtEnd(site: Site, block: Block, code: string): Edit {
  const last = block.statements.at(-1);
  if (last) return statementAfter(site, last, code);
  const { start, end } = site.locate(block);
  return intoEmptyBraces(site.text, start, end - 1, [code], "", false);
}

export interface BracedList {
  /** It ends with its `}`. */
  readonly node: Span;
  /** What stands before the `{`, or the start of the node if nothing does. */
  readonly head: Span;
  readonly last: Span | undefined;
  readonly commaIsOptional?: boolean;
  /** If it is empty and ends its line, each new entry gets a line. */
  readonly spreads?: boolean;
}

/** Adds arms or fields after the last. */
export function appendEntries(site: Site, list: BracedList, entries: readonly string[]): Edit[] {
  const { text } = site;
  const closer = site.locate(list.node).end - 1;
  if (!list.last) {
    const { tokens } = piecesIn(text, { start: site.locate(list.head).end, end: closer });
    return [intoEmptyBraces(text, tokens[0]?.start ?? closer, closer, entries, ",", list.spreads ?? false)];
  }
  const last = site.locate(list.last);
  const hasComma = piecesIn(text, { start: last.end, end: closer }).tokens.length > 0;
  const lastLine = startsLine(text, closer) ? lineAbove(text, closer) : undefined;
  if (!lastLine) {
    const lead = startsLine(text, last.start) ? `,${newLineAt(text, last.start)}` : ", ";
    return [insert(last.end, lead + entries.join(lead))];
  }
  const newLine =
    startsLine(text, last.start) || indentAt(text, last.start).length > indentAt(text, closer).length
      ? newLineAt(text, last.start)
      : newLineAt(text, closer) + indentStep(text);
  const lines = insert(lastLine.end, entries.map((entry) => `${newLine}${entry},`).join(""));
  return hasComma || list.commaIsOptional ? [lines] : [insert(last.end, ","), lines];
}

function intoEmptyBraces(
  text: string,
  opener: number,
  closer: number,
  entries: readonly string[],
  separator: string,
  spreads: boolean,
): Edit {
  const inside = text.slice(opener + 1, closer);
  const gap = { start: opener + 1 + inside.trimEnd().length, end: closer };
  const isLast = endsLine(text, withSeparator(text, { start: opener, end: closer + 1 }, ",").end);
  if (!(spreads && isLast) && !/[\r\n]/.test(inside)) return replace(gap, ` ${entries.join(`${separator} `)} `);
  const newLine = newLineAt(text, closer);
  return replace(gap, entries.map((entry) => newLine + indentStep(text) + entry + separator).join("") + newLine);
}
