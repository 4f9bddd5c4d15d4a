import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}"],
    globalSetup: ["test/support/setup.js", "test/support/packed-setup.js"],
    // Most tests run the real compiler.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
