import { Code } from "../../emit/code.js";
import type { GeneratedModule } from "../../emit/module.js";
import type { Shape } from "../../shape.js";
import { hoistRevive } from "./revive.js";

/** `(input) => value`: the function that replaces `json.parse`. */
export function hoistParse(module: GeneratedModule, shape: Shape): string {
  return module.hoistFor("parse", "json", shape, "input", new Code(), (code) => {
    code.line(`return ${hoistRevive(module, shape)}(${module.rt}.parseJson(input), void 0, 1);`);
  });
}
