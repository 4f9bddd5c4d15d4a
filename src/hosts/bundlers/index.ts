// One bundle holds all four plugins, and each entry of the package exports one of them.
export { esbuild } from "./esbuild.js";
export { rollup } from "./rollup.js";
export { vite } from "./vite.js";
export { webpack } from "./webpack.js";
