import type { Bit, Bits, Checksummed, Counted, Custom, Framed, Padded, Tagged } from "typed-variadics";
import type { Packet, u16, u32, u8, Variadic } from "typed-variadics";
export declare const wire: import("typed-variadics/internal/signatures").Layout<{
    readonly format: "raw";
    readonly endian: "big";
    readonly length: "u8";
    readonly text: "utf8";
    readonly frame: "none";
    readonly more?: {
        readonly number: "none";
        readonly custom: readonly ["digit", Record<"digit", true>];
        readonly checksums: readonly ["sum", Record<"sum", true>];
    } | undefined;
}>;
export type Message = Tagged<{
    kind: 1;
    flags: Bits<7>;
    last: Bit;
    count: u8;
    ids: Counted<u16[], "count">;
} | {
    kind: 2;
    body: Checksummed<Framed<[Padded<string, 4>, Custom<number, "digit">], "u16">, "sum", 1>;
}, u8>;
export declare const messages: import("typed-variadics").Codec<Message, import("typed-variadics/internal/signatures").Layout<{
    readonly format: "raw";
    readonly endian: "big";
    readonly length: "u8";
    readonly text: "utf8";
    readonly frame: "none";
    readonly more?: {
        readonly number: "none";
        readonly custom: readonly ["digit", Record<"digit", true>];
        readonly checksums: readonly ["sum", Record<"sum", true>];
    } | undefined;
}>>;
export type Item = {
    id: u8;
} | {
    id: u8;
    damage: u8;
};
export declare const inventories: import("typed-variadics").Codec<Record<number, Item>, import("typed-variadics/internal/markers").Targeted<unknown>>;
export declare class Store<T> {
    readonly format: import("typed-variadics").Codec<T, import("typed-variadics/internal/markers").Targeted<unknown>>;
    constructor(format?: import("typed-variadics").Codec<T, import("typed-variadics/internal/markers").Targeted<unknown>>);
    save(value: T): Packet;
}
export type Hit = (op: u8, ...values: Variadic<[id: u32]>) => unknown;
export declare const callHit: (hit: Hit) => unknown;
export declare class Sender {
    send<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>): Packet;
    sendLater<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>): Promise<Packet>;
    sendEach<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>): Generator<Packet, void, unknown>;
}
export declare const callOwnBound: (sender?: Sender) => unknown;
export declare const theirPack: (...values: Variadic<[id: u32]>) => Packet;
// typed-variadics: declared lists 1
