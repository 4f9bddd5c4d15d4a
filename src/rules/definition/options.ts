import type { JSONSchema } from "@typescript-eslint/utils";

export const SINKS_SCHEMA: JSONSchema.JSONSchema4 = {
  description: "More functions that send or encode their arguments, as `name` or `Owner.name`.",
  type: "array",
  items: { type: "string", minLength: 1 },
  uniqueItems: true,
};
