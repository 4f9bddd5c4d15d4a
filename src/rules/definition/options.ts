/** The JSON Schema of one option. */
export type OptionSchema = Readonly<Record<string, unknown>> & { readonly description: string };

export const SINKS_SCHEMA: OptionSchema = {
  description: "More functions that send or encode their arguments, as `name` or `Owner.name`.",
  type: "array",
  items: { type: "string", minLength: 1 },
  uniqueItems: true,
};
