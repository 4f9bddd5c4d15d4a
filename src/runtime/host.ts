// What the runtime uses of its host beyond the language. All of it is optional, and only ever faster.

interface BufferMethods {
  utf8Write: (this: Uint8Array, text: string, offset: number, length: number) => number;
  indexOf(this: Uint8Array, byte: number, start: number): number;
  utf8Slice: (this: Uint8Array, start: number, end: number) => string;
  latin1Slice: (this: Uint8Array, start: number, end: number) => string;
  ucs2Slice(this: Uint8Array, start: number, end: number): string;
}

interface BufferClass {
  prototype: Partial<BufferMethods>;
  byteLength: (text: string) => number;
  from(buffer: ArrayBufferLike, offset: number, length: number): Uint8Array;
  isBuffer(value: unknown): boolean;
  allocUnsafeSlow(size: number): Uint8Array<ArrayBuffer>;
}

interface Host {
  Buffer?: BufferClass;
  process?: { versions?: { node?: string } };
  TextEncoder: new () => { encodeInto(text: string, target: Uint8Array): { written: number } };
  TextDecoder: new (
    encoding: string,
    options: { fatal: boolean; ignoreBOM: boolean },
  ) => { fatal?: boolean; ignoreBOM?: boolean; decode(bytes: Uint8Array): string };
}

export const host = globalThis as unknown as Host;

/** Node's own Buffer. Polyfills lack these methods and are slower than our loops. */
export const nativeBuffer = /* @__PURE__ */ (() =>
  host.Buffer?.prototype.utf8Write
    ? (host.Buffer as BufferClass & { prototype: BufferMethods })
    : undefined)();
