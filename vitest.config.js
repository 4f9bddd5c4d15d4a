import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}"],
    globalSetup: ["test/support/setup.js", "test/support/packed-setup.js"],
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: "100%",
    // Most tests run the real compiler.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
