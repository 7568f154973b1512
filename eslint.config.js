import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

/** Each layer may import only from the rows above its own. */
const LAYERS = [
  ["text"],
  ["types"],
  ["syntax"],
  ["binder"],
  ["checker"],
  ["runtime"],
  ["workspace"],
  ["ide"],
  ["host"],
  ["lsp", "cli"],
];
/** What a layer must not know although it stands above it. */
const HIDDEN = { syntax: ["types"], binder: ["types"], host: ["types", "syntax", "binder", "checker", "ide"] };
const MAY_USE_NODE = ["host", "lsp", "cli"];

function layerRule(layer, row) {
  const below = LAYERS.slice(row).flat();
  const forbidden = [...below.filter((other) => other !== layer), ...(HIDDEN[layer] ?? [])];
  const patterns = [{ regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: `${layer}/ may not know that layer.` }];
  if (!MAY_USE_NODE.includes(layer)) {
    patterns.push({ regex: `^(node:|(${builtinModules.join("|")})$)`, message: "The analysis does not touch Node." });
  }
  if (layer !== "lsp") patterns.push({ regex: "^vscode-", message: "Only lsp/ knows the protocol." });
  return {
    files: [`server/src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": MAY_USE_NODE.includes(layer) ? "off" : ["error", "process", "Buffer"],
    },
  };
}

export default tseslint.config(
  { ignores: ["**/dist/"] },
  tseslint.configs.strict,
  { rules: { eqeqeq: "error", "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["server/src/**", "client-vscode/src/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  LAYERS.flatMap((layers, row) => layers.map((layer) => layerRule(layer, row))),
);
