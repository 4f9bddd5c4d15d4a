import { defineConfig } from "vitest/config";

/** These install packages, or start a bundler, a language server or a command for each test. */
const SLOW = [
  "test/{hosts,editor,command,programs}/**",
  "test/rules/{plugin,accuracy,accuracy-types}.test.js",
  "test/compatibility/installed.test.js",
  "test/examples.test.js",
];

export default defineConfig(({ mode }) => ({
  test: {
    exclude: mode === "quick" ? SLOW : [],
    // scripts/matrix.js asks for the slow ones.
    include: [process.env.MATRIX_SLOW ? "test/**/*.slow.js" : "test/**/*.test.{js,ts}"],
    globalSetup: ["test/support/setup.js", "test/support/packed-setup.js"],
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: "100%",
    // Files share a process, so that the compiler is loaded and warmed up once.
    isolate: false,
    // Most tests run the real compiler.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
