import { Code } from "../../emit/code.js";
import type { GeneratedModule } from "../../emit/module.js";
import type { Shape } from "../../shape.js";
import { isScalar, unionOf } from "../../shape-queries.js";
import { hoistRevive } from "./revive.js";
import { hoistScanner } from "./scan.js";
import { isScannable, scannedMembersOf } from "./scan-shape.js";

/**
 * `(input) => value`: the function that replaces `json.parse`. It tries the fast reader first. The slow one, which is
 * `JSON.parse` and a check, reads whatever that one gives up on, and raises every error.
 */
export function hoistParse(module: GeneratedModule, shape: Shape): string {
  const { rt } = module;
  return module.hoistFor("parse", "json", shape, "input", new Code(), (code, name) => {
    const slowRead = `${hoistRevive(module, shape, "in place")}(${rt}.parseJson(text), void 0, 1)`;
    const containers = scannedMembersOf(shape).filter((member) => !isScalar(member));
    code.line(`const text = ${rt}.jsonTextOf(input);`);
    if (!containers.some(isScannable)) return code.line(`return ${slowRead};`);
    const backoff = module.variable(name, "_backoff");
    code.line(`if (!(${backoff} || (${backoff} = new ${rt}.Backoff())).shouldTry(text)) return ${slowRead};`);
    code.line(`const scanned = ${hoistScanner(module, unionOf(containers))}(text, 0, 1);`);
    code.line(
      `if (scanned !== void 0 && ${rt}.jsonCursor.end === text.length) { ${backoff}.hit(); return scanned; }`,
    );
    // Text that is refused is no miss, so a peer that sends some does not slow the reading of the others.
    code.line(`const value = ${slowRead};`);
    code.line(`${backoff}.miss();`);
    code.line("return value;");
  });
}
