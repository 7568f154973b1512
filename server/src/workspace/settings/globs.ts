import type { Glob } from "./settings.ts";

const MISTAKES: readonly (readonly [RegExp, string])[] = [
  [/^(?:\.?\/?|\s*)$/, "this glob names nothing"],
  [/^!(?!\()/, "a glob cannot start with `!`: what another has excluded stays excluded"],
  [/^(?:\/|[a-z]:[\\/])/i, "a glob starts from the folder of qala.json, so it cannot be an absolute path"],
  [/(?:^|\/)\.\.(?:\/|$)/, "a glob cannot reach outside the folder of qala.json with `..`"],
  [/\\[\w.]/, "a glob has `/` between its parts, on every system"],
];

/** The glob, or what is wrong with it. */
export function compileGlob(pattern: string): Glob | string {
  const mistake = MISTAKES.find(([shape]) => shape.test(pattern));
  if (mistake) return mistake[1];
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without globs never loads it.
  const picomatch: typeof import("picomatch") = require("picomatch");
  try {
    // Without `debug`, a glob that cannot be compiled would silently match nothing.
    const matches = picomatch(pattern.normalize().replace(/\/+$/, ""), {
      dot: true,
      windows: false,
      strictBrackets: true,
      debug: true,
    });
    // Some systems store an accent apart from its letter.
    return (path) => matches(path.normalize());
  } catch {
    return "this glob is malformed; check its brackets and braces";
  }
}
