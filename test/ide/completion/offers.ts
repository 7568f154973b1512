import { complete } from "../../../server/src/ide/completion/complete.ts";
import { completeAfterDot } from "../../../server/src/ide/completion/members.ts";
import { fixture } from "../../support/cursor.ts";

export function completionsIn({ workspace, paths }, path, offset, prompted = false) {
  const neighbours = { paths: () => paths, exporters: () => ({ paths, isAll: true }), entriesOf: () => [] };
  return completeAfterDot(workspace, path, offset) ?? complete(workspace, neighbours, path, offset, prompted);
}

/** The candidates at `$0`, best first. */
export function offers(source) {
  const project = fixture(source);
  return completionsIn(project, project.path, project.offset).items;
}

export const labels = (source) => offers(source).map(({ label }) => label);
/** Those that are marked as fitting. */
export const fitting = (source) => offers(source).flatMap(({ label, fits }) => (fits ? label : []));
export const offer = (source, label) => offers(source).find((one) => one.label === label);

/** What choosing a candidate inserts, with each blank in angle brackets. */
export function inserted(source, label) {
  const { template, text = label } = offer(source, label);
  return template?.map((part) => (typeof part === "string" ? part : `<${part.blank}>`)).join("") ?? text;
}
