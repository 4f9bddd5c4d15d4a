// One bundle holds the hosts that keep a live program, and each entry of the package uses one of them.
export { bun } from "./bundlers/bun.js";
export { esbuild } from "./bundlers/esbuild.js";
export { loader } from "./bundlers/loader.js";
export { rollup } from "./bundlers/rollup.js";
export { vite } from "./bundlers/vite.js";
export { webpack } from "./bundlers/webpack.js";
export { withOwnTypes } from "./eslint/own-program.js";
export { threadHooks, register } from "./node/register.js";
