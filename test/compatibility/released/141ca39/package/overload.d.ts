import type { Extra, Handler, OverloadSet } from "./signatures.js";
/** The property that generated code calls. */
export declare function handlerKey(index: number): string;
/** A set of functions, one of which the build picks for each value by its static type. */
export declare function overload<Handlers extends readonly [Handler, ...Handler[]]>(...handlers: Handlers & NoInfer<((value: never, ...extra: Extra<Handlers>) => unknown)[]>): OverloadSet<Handlers>;
