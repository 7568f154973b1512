// Makes edits that each bring new types and names, and prints the size of the heap along the way.
import { hover } from "../../../server/src/ide/hover.ts";
import { MAIN, projectOf } from "../../../test/support/project.ts";
import { liveHeap, verify } from "../measure.mjs";
import { languages, sizes } from "../workload.mjs";

const [edits, stride] = process.argv.slice(2).map(Number);
const script = Array.from({ length: sizes.script.units }, (_, n) => languages.qala.unit(n)).join("");

const version = (n) => `${script}
pub struct Box${n}<T> { held${n}: T }
pub type Choice = { kind: "a${n}", value: Box${n}<(${n}, str)> } | { kind: "b${n}", rest: [Choice] }
fn wrap(x) => { wrapped${n}: x }
pub fn pick(choice: Choice) -> bool {
    if choice.kind == "b${n}" { return true }
    let picked = wrap(choice.value.held${n})
    picked
}
`;

const { workspace } = projectOf(script);
const readings = [];
for (let n = 1; n <= edits; n++) {
  const text = version(n);
  workspace.setBuffer(MAIN, text);
  const type = `{ wrapped${n}: (${n}, str) }`;
  const errors = workspace.diagnostics(MAIN).filter(({ severity }) => severity === "error");
  verify(errors.length === 1 && errors[0].message.includes(type), `one error about ${type}`);
  verify(hover(workspace, MAIN, text.lastIndexOf("picked"))?.code === `picked: ${type}`, `a hover of ${type}`);
  // A server returns to the event loop between edits, and only then are weak references let go.
  await new Promise(setImmediate);
  if (n % stride === 0) readings.push(await liveHeap());
}
console.log(JSON.stringify(readings));
