import { quickFixes } from "../../../server/src/ide/fixes/quick-fixes.ts";
import { fillHole } from "../../../server/src/ide/holes/fill-hole.ts";
import { applyEdits } from "../../../server/src/text/edits.ts";
import { errorsIn, MAIN, projectOf } from "../../support/project.ts";

export function tasksIn(text) {
  const [, ...parts] = text.split(/^== (.*)\r?\n/m);
  return parts.flatMap((name, index) => (index % 2 === 0 ? [{ name, source: parts[index + 1] }] : []));
}

/** The first answer to a task, and whether the examples that were held out are true of it. */
export function attempt({ source }) {
  const { workspace } = projectOf(source.replace(/^\/\/\/ held out:.*\r?\n/gm, ""));
  const { span } = workspace.diagnostics(MAIN).find(({ code }) => code === "hole");
  const steps = quickFixes({ workspace, path: MAIN, paths: () => [MAIN], span }, [], [fillHole]);
  let step = steps.next();
  while (!step.done) step = steps.next();
  const answer = step.value[0]?.edits.get(MAIN)[0].text;
  if (answer === undefined) return { answer, isRight: false };
  const whole = source.replaceAll("/// held out:", "/// example:");
  const hole = errorsIn(whole).find(({ code }) => code === "hole");
  return { answer, isRight: errorsIn(applyEdits(whole, [{ ...hole.span, text: answer }])).length === 0 };
}
