import { planFile } from "../analysis/file.js";
import { isOwnSource } from "../flow/symbols/program.js";
import { maySeeMarkers } from "./definition/marker-reach.js";
import { createRule, typedFileOf } from "./definition/rule.js";

export default createRule({
  name: "valid-variadic-call",
  meta: {
    type: "problem",
    docs: {
      description: "Require calls and annotations that the build can compile",
      recommended: true,
      requiresTypeChecking: true,
    },
    schema: [],
    messages: { buildError: "{{message}} [typed-variadics/{{name}}]" },
  },
  create(rule) {
    const { context, file, locationOf } = typedFileOf(rule);
    return {
      "Program:exit"(): void {
        if (!isOwnSource(context, file) || !maySeeMarkers(context, file)) return;
        for (const { name, node, message } of planFile(context, file).diagnostics)
          rule.report({ loc: locationOf(node), messageId: "buildError", data: { message, name } });
      },
    };
  },
});
