export const OURS = "typed-variadics";
export const OURS_DIRECT = "typed-variadics, direct";
export const OURS_GENERIC = "typed-variadics, generic builder";
export const OURS_DECLARED = "typed-variadics, declared builder";
export const OURS_RAW = "typed-variadics, raw layout";
export const PLAIN_COPY = "plain copy";
export const TYPEBOX = "TypeBox";
