// The entry of dist/qala-ls.cjs: runs the bundle beside it, from V8's code cache when that fits.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const BUNDLE = "qala-ls.bundle.cjs";
const cachePath = join(__dirname, "qala-ls.cache");
const source = readFileSync(join(__dirname, BUNDLE), "utf8");

/**
 * The bundle's first line holds its hash, and a cache starts with the same line. V8 compares only the length
 * of the source, so on its own it could run the code of another build.
 */
const stamp = Buffer.from(source.slice(0, source.indexOf("\n") + 1));

function readCodeCache(): Buffer | undefined {
  try {
    const cache = readFileSync(cachePath);
    return stamp.equals(cache.subarray(0, stamp.length)) ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

// The file name is stored in the cache, so it must not say where the build ran.
const script = new Script(`(function (require, module, exports) {${source}\n})`, {
  filename: BUNDLE,
  cachedData: readCodeCache(),
});

export const usesCodeCache: boolean = script.cachedDataRejected === false;

/** For the build: keeps every function compiled so far, those that came from the cache included. */
export function saveCodeCache(): void {
  writeFileSync(cachePath, Buffer.concat([stamp, script.createCachedData()]));
}

const bundle = { exports: {} };
script.runInThisContext()(require, bundle, bundle.exports);
