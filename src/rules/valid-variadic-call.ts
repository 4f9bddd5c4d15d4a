import { planFile } from "../analysis/file.js";
import { maySeeMarkers } from "./support/marker-reach.js";
import { isOwnSource } from "./support/program.js";
import { createRule, typedFileOf } from "./support/rule.js";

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
