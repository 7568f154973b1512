// Each command is a bundle of its own beside the launcher, so none pays for the start-up of another. A bundle runs from
// V8's code cache when that fits.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

export interface Bundle<Exports> {
  readonly exports: Exports;
  readonly usesCodeCache: boolean;
  /** For the build: keeps every function compiled so far, those that came from the cache included. */
  saveCodeCache(): void;
}

const load: Require = require;

type Require = (id: string) => unknown;

/** A command, linked to its second bundle as `scripts/split-bundle.mjs` lays them out. */
export function loadBundle<Exports>(name: string): Bundle<Exports> {
  let later: Readonly<Record<string, () => unknown>> | undefined;
  let shared: Readonly<Record<string, unknown>> | undefined;
  const link: Require = (id) => {
    if (id.startsWith("shared:")) return (shared ??= first.exports.sharedModules())[id.slice("shared:".length)];
    if (!id.startsWith("later:")) return load(id);
    later ??= runBundle<NonNullable<typeof later>>(`${name}-later`, link).exports;
    return later[id.slice("later:".length)]?.();
  };
  const first = runBundle<Exports & { sharedModules(): Record<string, unknown> }>(name, link);
  return first;
}

function runBundle<Exports>(name: string, link: Require): Bundle<Exports> {
  const cachePath = join(__dirname, `${name}.cache`);
  // The build writes ASCII, which is quickest to read as Latin-1.
  const source = readFileSync(join(__dirname, `${name}.js`), "latin1");
  // A cache starts with the bundle's first line, which holds its hash, and the Node that made it. V8 compares only the
  // source's length and a version number that many releases of Node share, so on its own it could run the wrong code.
  const node = `${process.version} ${process.versions.v8} ${process.platform} ${process.arch}`;
  const stamp = Buffer.from(`${source.slice(0, source.indexOf("\n"))} ${node}\n`);
  // The file name is stored in the cache, so it must not say where the build ran.
  const script = new Script(source, { filename: `${name}.js`, cachedData: readCodeCache(cachePath, stamp) });
  return {
    exports: script.runInThisContext()(link, {}, __dirname),
    usesCodeCache: script.cachedDataRejected === false,
    saveCodeCache: () => writeFileSync(cachePath, Buffer.concat([stamp, script.createCachedData()])),
  };
}

function readCodeCache(path: string, stamp: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(path);
    return stamp.equals(cache.subarray(0, stamp.length)) ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}
