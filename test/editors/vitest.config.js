import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/editors/*.test.ts"],
    globalSetup: "test/editors/install/setup.ts",
    reporters: "verbose",
    // The limits only end a hang. One editor runs at a time, so that a small machine stays far from them.
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
