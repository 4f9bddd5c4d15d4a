export type ErrorCode = "not-transformed" | "wrong-type" | "out-of-range" | "malformed" | "truncated" | "too-deep" | "no-room" | "too-large";
/** One step of a path: an argument's label or index, or a key. The root of a cast has none. */
export type Key = string | number | undefined;
/** Every run-time failure of this package. */
export declare class VariadicError extends Error {
    readonly name = "VariadicError";
    readonly code: ErrorCode;
    /** The argument's label or index, then the keys down to the value. */
    readonly path: readonly (string | number)[];
    /** When decoding: where in the input the offending value starts. */
    readonly offset: number | undefined;
    constructor(code: ErrorCode, reason: string, path?: readonly (string | number)[], offset?: number);
    static [Symbol.hasInstance](value: unknown): boolean;
}
export declare function failure(code: ErrorCode, reason: string, key?: Key, offset?: number): VariadicError;
/** The message without its place. */
export declare function reasonOf({ message, path, offset }: VariadicError): string;
/** The error of a member, as seen from its container. A new error, so its stack reaches the user's call. */
export declare function under(error: unknown, key: Key): unknown;
/** `rangedKind` is the `typeof` of values that have the right type and only miss the range. */
export declare function mismatch(value: unknown, expected: string, key?: Key, rangedKind?: string, offset?: number): VariadicError;
/** `most` is -1 for no limit. */
export declare function wrongCount(count: number, least: number, most: number, key?: Key, offset?: number): VariadicError;
export declare const MAX_DEPTH = 512;
export declare function tooDeep(key?: Key, offset?: number): VariadicError;
export declare function notTransformed(name: string): VariadicError;
/** Stands in for code that the build refused, because some hosts drop diagnostics. */
export declare function rejected(message: string): never;
