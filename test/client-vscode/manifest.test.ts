import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEFAULT_HINT_SETTINGS } from "../../server/src/ide/inlay-hints.ts";
import { MODIFIER } from "../../server/src/ide/reading/legend.ts";
import { SemanticTokenModifiers } from "vscode-languageserver/node";

const { contributes } = JSON.parse(readFileSync(new URL("../../client-vscode/package.json", import.meta.url), "utf8"));

test("the extension declares each setting for hints, with the server's default", () => {
  const declared = Object.entries(contributes.configuration.properties).flatMap(([key, setting]) =>
    key.startsWith("qala.inlayHints.") ? [[key.split(".")[2], setting.default]] : [],
  );
  expect(Object.fromEntries(declared)).toEqual(DEFAULT_HINT_SETTINGS);
});

test("the extension declares each modifier that the protocol lacks, with a scope for themes", () => {
  const custom = Object.keys(MODIFIER).filter((name) => !(name in SemanticTokenModifiers));
  expect(contributes.semanticTokenModifiers.map(({ id }) => id)).toEqual(custom);
  for (const name of custom) expect(Object.keys(contributes.semanticTokenScopes[0].scopes)).toContain(`*.${name}`);
});
