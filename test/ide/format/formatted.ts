import { expect } from "vitest";
import { format } from "../../../server/src/ide/format/format.ts";
import { passagePrinter, passagesOf } from "../../../server/src/ide/format/passages.ts";
import { SourceFile } from "../../../server/src/syntax/source-file.ts";
import { applyEdits } from "../../../server/src/text/edits.ts";

/** What the printer gives, without the check that would leave an item alone if the printer got it wrong. */
export function unchecked(text) {
  const source = new SourceFile(text);
  const print = passagePrinter(source);
  return passagesOf(source)
    .map((passage) => (passage.error ? text.slice(passage.start, passage.end) : print(passage)))
    .join("");
}

/** What a user gets. It must not have needed the check. */
export function formatted(text, range) {
  const { edits, failures } = format(new SourceFile(text), range);
  expect(failures).toEqual([]);
  return applyEdits(text, edits);
}

export const errorsOf = (text) =>
  new SourceFile(text).items.flatMap(({ item }) => item.errors.map(({ message }) => message));

/** The file's tree without positions, worked out apart from the formatter's own comparison. */
export function treeOf(text) {
  const nodes = new SourceFile(text).items.flatMap(({ item: { node } }) =>
    node.kind === "script" ? node.body.statements : [node],
  );
  return JSON.stringify(nodes, (key, value) => {
    if (key === "start" || key === "end" || key === "semicolon") return undefined;
    if (value?.kind !== "block") return typeof value === "bigint" ? `${value}n` : value;
    const last = value.statements.at(-1);
    return { ...value, isVoid: last?.semicolon === true && !/^(return|break|continue)$/.test(last.expr.kind) };
  });
}

export const commentsIn = (text) =>
  new SourceFile(text).items.flatMap(({ item }) =>
    item.comments.map(({ start, end }) => item.text.slice(start, end).trimEnd()),
  );
