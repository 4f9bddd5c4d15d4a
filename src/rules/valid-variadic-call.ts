import { planFile } from "../analysis/file.js";
import { isOwnSource } from "../flow/symbols/program.js";
import { maySeeMarkers } from "./definition/marker-reach.js";
import { defineRule } from "./definition/rule.js";

export default defineRule({
  description: "Require calls and annotations that the build can compile",
  messages: { buildError: "{{message}} [typed-variadics/{{name}}]" },
  check({ context, file }) {
    if (!isOwnSource(context, file) || !maySeeMarkers(context, file)) return [];
    return planFile(context, file).diagnostics.map(({ name, node, message }) => ({
      node,
      messageId: "buildError",
      data: { message, name },
    }));
  },
});
