import type { i16, Packet, u16, u32, u8, Variadic } from "typed-variadics";
export declare const wire: import("typed-variadics/internal/signatures").Layout<{
    readonly format: "raw";
    readonly endian: "little";
    readonly length: "u8";
    readonly text: "utf8";
    readonly frame: "u16";
    readonly more?: {
        readonly number: "none";
        readonly custom: readonly [never, Record<never, true>];
        readonly checksums: readonly [never, Record<never, true>];
    } | undefined;
}>;
export declare const write: import("typed-variadics").OverloadSet<[(value: i16) => string, (value: string) => string]>;
export declare function generic<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>): Packet;
export declare function genericRaw<T extends readonly unknown[]>(...values: Variadic<T, typeof wire>): Packet;
export declare function declared(op: u8, ...values: Variadic<[id: u32, note?: string]>): Packet;
export declare const declaredRaw: (...values: Variadic<[u16, string], typeof wire>) => Packet;
export declare const declaredTags: (...values: Variadic<[u16, ...string[]]>) => import("typed-variadics/internal/signatures").Tag[];
export declare const dispatched: (...values: Variadic<[i16, string], typeof write>) => string[];
export interface Events {
    hit: [id: u16];
    heal: [id: u32];
}
export declare function emit<K extends keyof Events>(name: K, ...values: Variadic<Events[K]>): Packet;
export declare class Connection {
    readonly greeting: Packet;
    constructor(...values: Variadic<[version: u8]>);
    move(...values: Variadic<[x: i16]>): Packet;
    home(): Packet;
}
export declare function callGeneric(send: <T extends readonly unknown[]>(...values: Variadic<T>) => Packet): Packet;
export declare function callDeclared(send: (op: u8, ...values: Variadic<[id: u32]>) => Packet): Packet;
// typed-variadics: declared lists 1
