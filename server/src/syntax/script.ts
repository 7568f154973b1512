import type { Item, ScriptItem } from "./ast.ts";
import { shifted } from "./shifted.ts";

/** One item for all of a file's runs of statements, as if their texts stood next to each other. */
export function joinScript(runs: readonly Item<ScriptItem>[]): Item<ScriptItem> {
  const [only] = runs;
  if (only && runs.length === 1) return only;
  let text = "";
  const moved = runs.map((run) => {
    const by = text.length;
    text += run.text;
    return {
      statements: shifted(run.node.body.statements, by),
      errors: shifted(run.errors, by),
      lostNames: shifted(run.lostNames, by),
      comments: shifted(run.comments, by),
      guessed: shifted(run.guessed, by),
    };
  });
  const span = { start: 0, end: text.length };
  const statements = moved.flatMap((run) => run.statements);
  return {
    node: { kind: "script", ...span, body: { kind: "block", ...span, statements, broken: false, isBody: true } },
    text,
    lostNames: moved.flatMap((run) => run.lostNames),
    comments: moved.flatMap((run) => run.comments),
    intact: runs.every((run) => run.intact),
    errors: moved.flatMap((run) => run.errors),
    guessed: moved.flatMap((run) => run.guessed),
  };
}
