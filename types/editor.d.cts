import type { server } from "typescript";

/** For tsserver: `{ "name": "typed-variadics/editor" }` in `compilerOptions.plugins`. */
declare const plugin: server.PluginModuleFactory;

export = plugin;
