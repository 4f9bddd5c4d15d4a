// What the scratch projects install. A bare name gets the version in our lockfile.

/** scripts/matrix.js sets the two variables. */
export const COMPILER = [
  process.env.MATRIX_TYPESCRIPT ?? "typescript",
  process.env.MATRIX_TS_PATCH ?? "ts-patch",
  "@types/node",
];

export const HOSTS = [
  ...COMPILER,
  "eslint",
  "vite",
  "vitest",
  "esbuild",
  "rollup",
  "@rollup/plugin-node-resolve@16.1.0",
  "@rollup/plugin-typescript@12.3.1",
  "rollup-plugin-esbuild@6.2.1",
  "tslib@2.8.1",
  "webpack",
  "webpack-cli@7.3.3",
  "ts-loader@9.6.2",
  "thread-loader@4.0.4",
  "@rspack/core@2.3.7",
  "@rspack/cli@2.3.7",
  "tsx@4.23.16",
  "bun@1.5.0",
  "vue@3.5.48",
  "@vitejs/plugin-vue@6.1.2",
  "svelte@5.61.1",
  "@sveltejs/vite-plugin-svelte@7.3.3",
  "jest@30.5.2",
  "ts-jest@29.4.15",
];

export const PNPM = "pnpm@10.34.10";

/** An install of its own, as its command `node` would hide the one under test. */
export const NODE_24 = ["node@24.21.0"];
