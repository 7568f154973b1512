// Checks one shape at a tenth of its size and in full, and prints the time and memory of each.
import { MAIN, projectOf } from "../../../test/support/project.ts";
import { liveHeap, median, verify } from "../measure.mjs";
import { faultIn, SHAPES } from "../shapes.mjs";

const shape = SHAPES[process.argv[2]];
const runs = Number(process.argv[3]);

/** Held here, since a local that is no longer read may be collected before the heap is measured. */
let workspace;

async function measure(size) {
  const text = shape.program(size);
  workspace = projectOf(text).workspace;
  // Reading the prelude costs the same at any size, and would flatter the ratio.
  workspace.prelude().table();
  const before = await liveHeap();
  const began = performance.now();
  const diagnostics = workspace.diagnostics(MAIN);
  const time = performance.now() - began;
  const fault = faultIn(shape, text, diagnostics);
  verify(!fault, fault);
  return { time, memory: (await liveHeap()) - before };
}

const sizes = [shape.size / 10, shape.size];
const round = async () => [await measure(sizes[0]), await measure(sizes[1])];

// Cold code is slow at any size, which would flatter the ratio too.
const warmUntil = performance.now() + 1000;
do await round();
while (performance.now() < warmUntil);

const rounds = [];
const measureUntil = performance.now() + 1000;
while (rounds.length < runs || performance.now() < measureUntil) rounds.push(await round());

const medianOf = (at, figure) => median(rounds.map((one) => one[at][figure]));
console.log(
  JSON.stringify(sizes.map((size, at) => ({ size, time: medianOf(at, "time"), memory: medianOf(at, "memory") }))),
);
