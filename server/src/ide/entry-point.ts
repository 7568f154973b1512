import type { Statement } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { shift, type Span } from "../text/span.ts";

/** Where a run of the file starts: at its first statement, or else at the name of its `main`. */
export function entryPoint({ items }: SourceFile): Span | undefined {
  let main: Span | undefined;
  for (const { item, start } of items) {
    const { node } = item;
    const first = node.kind === "script" ? node.body.statements.find((one) => !isFragment(one)) : undefined;
    if (first) return shift({ start: first.start, end: first.start }, start);
    if (node.kind === "function" && !node.owner && node.name.text === "main") main ??= shift(node.name, start);
  }
  return main;
}

/** The first letters of an item are a statement too, and should not make the file a script for a moment. */
function isFragment(statement: Statement): boolean {
  return statement.kind === "expression" && (statement.expr.kind === "name" || statement.expr.kind === "error");
}
