// V8's optimiser works on other threads, and on a small machine those compete with the one that answers. These settings
// only change when and how much it optimises. They must be made before a bundle is loaded, as its cache records them.
import { setFlagsFromString } from "node:v8";

/** A batch has much hot code and keeps most of what it allocates. */
const BATCH =
  "--max-inlined-bytecode-size-cumulative=60 --semi-space-growth-factor=16 --no-allocation-site-pretenuring";

/** By bundle. One that is not listed runs with V8's defaults. */
const FLAGS: Readonly<Record<string, string>> = {
  /** A keystroke runs little code, so only what is really hot is worth optimising. */
  server: "--interrupt-budget=600000 --max-inlined-bytecode-size-cumulative=100",
  /** Optimising sooner saves a sixth on a large project, and costs a small one little. */
  check: `${BATCH} --interrupt-budget=40000`,
  fmt: BATCH,
  /** A program makes many values that die young. */
  run: "--semi-space-growth-factor=16",
};

/** Flags come and go between versions, and V8 complains of one that it does not know. These are Node 20's. */
export function tuneFor(bundle: string): void {
  const flags = FLAGS[bundle];
  if (flags && process.versions.v8.startsWith("11.")) setFlagsFromString(flags);
}
