// Prints the time that a shape takes at a tenth of its size and in full.
import { MAIN, projectOf } from "../../../test/support/project.ts";
import { median, timed, verify } from "../measure.mjs";
import { faultIn, SHAPES } from "../shapes.mjs";

const shape = SHAPES[process.argv[2]];
const runs = Number(process.argv[3]);

/** The mean of `count` checks, each in a new workspace. */
async function timeOf(size, count) {
  const text = shape.program(size);
  const times = [];
  for (let n = 0; n < count; n++) {
    const { workspace } = projectOf(text);
    // Reading the prelude costs the same at any size, and would flatter the ratio.
    workspace.prelude().table();
    await timed(times, () => workspace.diagnostics(MAIN));
    const fault = faultIn(shape, text, workspace.diagnostics(MAIN));
    verify(!fault, fault);
    await new Promise(setImmediate);
  }
  return times.reduce((sum, time) => sum + time) / count;
}

/** Ten small checks to one large, so that both sizes pay their share of the collections. */
async function roundsFor(count) {
  const rounds = [];
  const until = performance.now() + 1000;
  while (rounds.length < count || performance.now() < until) {
    rounds.push([await timeOf(shape.size / 10, 10), await timeOf(shape.size, 1)]);
  }
  return rounds;
}

// Cold code is slow at any size, which would flatter the ratio too.
await roundsFor(1);
const rounds = await roundsFor(runs);
console.log(JSON.stringify([0, 1].map((at) => median(rounds.map((round) => round[at])))));
