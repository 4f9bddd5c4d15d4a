// One bundle holds the hosts that work through a session, and each entry of the package exports one of them.
export { bun } from "./bundlers/bun.js";
export { esbuild } from "./bundlers/esbuild.js";
export { loader } from "./bundlers/loader.js";
export { rollup } from "./bundlers/rollup.js";
export { vite } from "./bundlers/vite.js";
export { webpack } from "./bundlers/webpack.js";
export { threadHooks, register } from "./node/register.js";
