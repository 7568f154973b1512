import { readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

/** The counterpart of the text loader that the build gives to `.qala` files. */
const qalaAsText = {
  name: "qala-as-text",
  load: (path) => (path.endsWith(".qala") ? `export default ${JSON.stringify(readFileSync(path, "utf8"))}` : null),
};

export default defineConfig({
  plugins: [qalaAsText],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/editors/**", "test/release/**"],
    testTimeout: 180_000,
    isolate: false,
  },
});
