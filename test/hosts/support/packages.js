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
  "jest@30.5.2",
  "ts-jest@29.4.15",
];

export const PNPM = "pnpm@10.34.10";
