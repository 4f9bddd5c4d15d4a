import Module from "node:module";
import { overlay } from "./overlay.js";
import { codeToRun, rewrittenFile } from "./rewritten.js";

/** The two methods of a CommonJS module that every require hook relies on. */
interface Loading {
  load: (this: Loading, path: string) => void;
  _compile: (this: Loading, code: string, ...rest: unknown[]) => unknown;
}

/** `load` is around the handlers in `require.extensions`, so it does not matter when those are added. */
export function hookRequire(): void {
  const prototype = Module.prototype as unknown as Loading;
  const { load } = prototype;
  prototype.load = function (path) {
    const rewritten = rewrittenFile(path);
    if (!rewritten) return load.call(this, path);
    const hide = overlay(path, rewritten.text);
    const { _compile: compile } = this;
    this._compile = function (code, ...rest) {
      hide();
      return compile.call(this, codeToRun(rewritten, code), ...rest);
    };
    try {
      return load.call(this, path);
    } finally {
      hide();
    }
  };
}
