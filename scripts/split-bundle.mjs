// Start-up pays for every byte of a bundle, whether or not it runs. So what a command reaches only through `import()`,
// or through a `require` in its own source, goes into a second bundle, which is read on first use. That one gets the
// modules that they share from the first, so each still exists once. `host/bundles.ts` links the two.
import { relative } from "node:path";

const LATER = "later:";
const SHARED = "shared:";

/**
 * @typedef {import("esbuild").BuildOptions} Options
 * @typedef {(options: Options) => Promise<import("esbuild").BuildResult<{ write: false, metafile: true }>>} Bundler
 */

/**
 * Leaves out of a bundle each import that `nameFor` gives a name.
 * @param {string} root
 * @param {(path: string, how: import("esbuild").OnResolveArgs) => string | undefined} nameFor
 * @param {(how: import("esbuild").OnResolveArgs) => boolean} mayApply
 * @returns {import("esbuild").Plugin}
 */
function leavingOut(root, mayApply, nameFor) {
  return {
    name: "leaving-out",
    setup(builder) {
      builder.onResolve({ filter: /./ }, async (how) => {
        if (how.pluginData || !mayApply(how)) return undefined;
        const { path, external } = await builder.resolve(how.path, { ...pick(how), pluginData: true });
        const name = external ? undefined : nameFor(relative(root, path).replaceAll("\\", "/"));
        return name === undefined ? undefined : { path: name, external: true };
      });
    },
  };
}

const pick = ({ kind, resolveDir, importer }) => ({ kind, resolveDir, importer });
const isOurs = ({ importer }) => !importer.includes("node_modules");
const isDeferred = (how) => isOurs(how) && (how.kind === "dynamic-import" || how.kind === "require-call");

/**
 * The code of both parts; the second is missing if nothing is deferred.
 * @param {string} root
 * @param {string} entry
 * @param {Bundler} bundle
 */
export async function split(root, entry, bundle) {
  const deferred = new Set();
  const deferring = leavingOut(
    root,
    (how) => how.importer !== "<stdin>" && isDeferred(how),
    (path) => (deferred.add(path), LATER + path),
  );
  const first = await bundle({ entryPoints: [entry], plugins: [deferring] });
  if (deferred.size === 0) return { first };

  const { inputs } = first.metafile;
  const shared = new Set();
  const sharing = leavingOut(root, isOurs, (path) => (path in inputs ? (shared.add(path), SHARED + path) : undefined));
  const loaders = [...deferred].sort().map((path) => `"${path}": () => require("./${path}")`);
  const later = await bundle({
    stdin: { contents: `module.exports = {${loaders}}`, resolveDir: root },
    plugins: [sharing],
  });

  const contents = `export * from "./${entry}"; ${await registry([...shared].sort(), inputs, bundle)}`;
  return { first: await bundle({ stdin: { contents, resolveDir: root }, plugins: [deferring] }), later };
}

/** Code for a function that hands over the shared modules. It names each export, since `import *` would cost at start. */
async function registry(paths, inputs, bundle) {
  const modules = paths.filter((path) => inputs[path].format !== "cjs");
  const { metafile } = await bundle({
    entryPoints: modules,
    bundle: false,
    alias: {},
    format: "esm",
    outdir: "unwritten",
    outbase: ".",
  });
  const namesIn = new Map(Object.values(metafile.outputs).map(({ entryPoint, exports }) => [entryPoint, exports]));
  const imports = [];
  const entries = paths.map((path, index) => {
    const names = namesIn.get(path);
    if (!names) return `"${path}": require("./${path}")`;
    imports.push(`import {${names.map((name) => `${name} as ${name}_${index}`)}} from "./${path}";`);
    return `"${path}": {__esModule: true, ${names.map((name) => `${name}: ${name}_${index}`)}}`;
  });
  return `${imports.join("")} export function sharedModules() { return {${entries}} }`;
}
