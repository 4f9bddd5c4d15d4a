import { Code } from "../../emit/code.js";
import type { GeneratedModule } from "../../emit/module.js";
import type { CodecPlan } from "../../plan.js";
import { hoistParse } from "./read.js";
import { hoistStringify, hoistWriteCheck } from "./write.js";

/** The name of a function that gives the codec. It is made on first use, and equal types share it. */
export function hoistCodec(module: GeneratedModule, { shape }: CodecPlan): string {
  return module.hoistFor("codec", "json", shape, "", new Code(), (code, name) => {
    const parts = [hoistStringify, hoistParse, hoistWriteCheck].map((hoist) => hoist(module, shape));
    const made = module.variable(name, "_made");
    code.line(`return ${made} || (${made} = ${module.rt}.makeJsonCodec(${parts.join(", ")}));`);
  });
}
