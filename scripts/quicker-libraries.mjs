// Work that the bundled libraries do at every start, and that the build takes out. None of it changes what they do for us, so
// a pattern that a new version no longer matches costs only time.
import { readFileSync } from "node:fs";

/** @type {{ filter: RegExp, changes: [RegExp, string][] }[]} */
const PATCHES = [
  {
    filter: /node_modules[\\/]vscode-.*\.js$/,
    changes: [
      // Exports are passed up through four layers, with a getter for each name in each. Copying the values is quicker.
      [
        /^__exportStar\((require\("[^"]+"\)), exports\);$/gm,
        "for (const [name, value] of Object.entries($1)) if (!(name in exports)) exports[name] = value;",
      ],
      [/__importStar\((require\("(?:fs|path|url)"\))\)/g, "$1"],
      // This server never uses these parts of Node, so they are loaded where they would be used.
      [/^const (crypto|child_process)_1 = require\("\1"\);$|^const os = __importStar\(require\("os"\)\);$/gm, ""],
      [/\b(crypto|child_process)_1\./g, 'require("$1").'],
      [/\bos\.(?=\w+\()/g, 'require("os").'],
    ],
  },
  {
    filter: /node_modules[\\/]chevrotain[\\/].*[\\/]lexer\.js$/,
    // A table of 65,536 entries stands for one division, which only a character past Latin-1 needs.
    changes: [
      [/: charCodeToOptimizedIdxMap\[charCode\];/, ": 255 + ~~(charCode / 255);"],
      [/if \(isEmpty\(charCodeToOptimizedIdxMap\)\)/, "if (false)"],
    ],
  },
  {
    filter: /node_modules[\\/]chevrotain[\\/].*[\\/]lexer_public\.js$/,
    changes: [
      // On today's V8 this trick does the opposite of its name, and each property becomes a hash look-up.
      [/toFastProperties\(this\);/, ""],
      [/Object\.freeze\(emptyArray\);/, ""],
    ],
  },
  {
    // The grammar uses `or(1, …)` and its like, and none of the eighty numbered methods such as `OR1`.
    filter: /node_modules[\\/]chevrotain[\\/].*[\\/]gast_recorder\.js$/,
    changes: [[/for \(let i = 0; i < 10; i\+\+\)/g, "for (let i = 0; false; )"]],
  },
  {
    // Chevrotain gives these plain keys only, which Lodash would parse as paths.
    filter: /node_modules[\\/]lodash-es[\\/](?:has|pickBy)\.js$/,
    changes: [
      [/^[^]*export default has;/, "export default (object, key) => object != null && Object.hasOwn(object, key);"],
      [
        /^[^]*export default pickBy;/,
        "export default (object, keeps) => Object.fromEntries(Object.entries(object).filter((one) => keeps(one[1])));",
      ],
    ],
  },
];

/** @type {import("esbuild").Plugin} */
export const quickerLibraries = {
  name: "quicker-libraries",
  setup(builder) {
    for (const { filter, changes } of PATCHES) {
      builder.onLoad({ filter }, ({ path }) => ({
        contents: changes.reduce((code, [pattern, by]) => code.replace(pattern, by), readFileSync(path, "utf8")),
      }));
    }
  },
};

/**
 * For each of our files that imports a CommonJS library, esbuild copies all of that library's exports in order to add a
 * `default`. We import such libraries only by name.
 * @param {string} code
 */
export function withoutCopiedExports(code) {
  return code.replace(/__toESM\(\s*(require_\w+\(\)),\s*1\)/g, "$1");
}
