// Prints the memory that a workspace keeps for a shape of one size.
import { MAIN, projectOf } from "../../../test/support/project.ts";
import { liveHeap, verify } from "../measure.mjs";
import { faultIn, SHAPES } from "../shapes.mjs";

const shape = SHAPES[process.argv[2]];
const { workspace } = projectOf({ [MAIN]: shape.program(Number(process.argv[3])), "/least.qala": shape.program(2) });

// The least program of the shape loads the prelude and the code, which would flatter the ratio.
workspace.diagnostics("/least.qala");
const before = await liveHeap();
workspace.diagnostics(MAIN);
const after = await liveHeap();

const fault = faultIn(shape, workspace.text(MAIN), workspace.diagnostics(MAIN));
verify(!fault, fault);
console.log(after - before);
