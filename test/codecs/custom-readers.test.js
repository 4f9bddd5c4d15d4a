import { describe, expect, it } from "vitest";
import { run } from "../support/compile.js";

const { codecs, line, careless, asked } = run(`
  class Token { constructor(readonly bytes: Uint8Array) {} first() { return this.bytes[0]; } }
  class Secret { #bytes: Uint8Array; constructor(bytes: Uint8Array) { this.#bytes = bytes; } first() { return this.#bytes[0]; } }
  const viewing = (wrap: (view: Uint8Array) => unknown) => ({
    write: () => new Uint8Array(3),
    read: (bytes: Uint8Array, offset: number) => [wrap(bytes.subarray(offset, offset + 3)), offset + 3] as const,
  });
  export const asked = { times: 0 };
  const wire = layout({ endian: "big", custom: {
    view: viewing((view) => view),
    buffer: viewing((view) => Buffer.from(view.buffer, view.byteOffset, view.length)),
    signed: viewing((view) => new Int8Array(view.buffer, view.byteOffset, view.length)),
    nested: viewing((view) => ({ parts: [view] })),
    frozen: viewing((view) => Object.freeze({ parts: Object.freeze([view]) })),
    map: viewing((view) => new Map([["key", new Set([view])]])),
    token: viewing((view) => new Token(view)),
    secret: viewing((view) => new Secret(view)),
    line: {
      write: (text: string) => Buffer.from(text + "\\n"),
      read(bytes, offset) {
        asked.times++;
        const end = bytes.indexOf(10, offset);
        return end < 0 ? ["", bytes.length + 1] : [Buffer.from(bytes.subarray(offset, end)).toString(), end + 1];
      },
    },
    careless: { write: () => Uint8Array.of(10), read: (bytes, offset) => ["", bytes.indexOf(10, offset) + 1] },
  } });
  export const codecs = {
    view: wire.codec<Custom<Uint8Array, "view">>(),
    buffer: wire.codec<Custom<Buffer, "buffer">>(),
    signed: wire.codec<Custom<Int8Array, "signed">>(),
    nested: wire.codec<Custom<{ parts: Uint8Array[] }, "nested">>(),
    frozen: wire.codec<Custom<{ parts: Uint8Array[] }, "frozen">>(),
    map: wire.codec<Custom<Map<string, Set<Uint8Array>>, "map">>(),
    token: wire.codec<Custom<Token, "token">>(),
    secret: wire.codec<Custom<Secret, "secret">>(),
  };
  export const line = wire.codec<Custom<string, "line">>(), careless = wire.codec<Custom<string, "careless">>();
`);

const FIRST_BYTE = {
  view: (value) => value[0],
  buffer: (value) => value.readUInt8(0),
  signed: (value) => value[0],
  nested: (value) => value.parts[0][0],
  frozen: (value) => value.parts[0][0],
  map: (value) => [...value.get("key")][0][0],
  token: (value) => value.first(),
  secret: (value) => value.first(),
};

/** Every chunk is in the same memory, as when a file is read into one buffer. */
function* cut(input, size) {
  const memory = Buffer.alloc(size);
  for (let at = 0; at < input.length; at += size) yield memory.subarray(0, input.copy(memory, 0, at));
  memory.fill(0);
}

async function valuesOf(stream) {
  const values = [];
  for await (const value of stream) values.push(value);
  return values;
}

describe("a reader that returns a view of its input", () => {
  const INPUT = Buffer.from([1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4]);

  it.each(Object.keys(codecs))("gives each packet of a stream its own bytes: %s", async (name) => {
    for (const size of [1, 2, 3, 4, 5, 6, 12]) {
      const values = await valuesOf(codecs[name].decodeStream(cut(INPUT, size)));
      expect(values.map(FIRST_BYTE[name])).toEqual([1, 2, 3, 4]);
    }
  });

  // Outside a stream, a private field is out of reach.
  it.each(Object.keys(codecs).filter((name) => name !== "secret"))("gives copies to decode: %s", (name) => {
    const input = Buffer.from(INPUT);
    const values = [codecs[name].decode(input.subarray(0, 3)), codecs[name].decodeFrom(input, 6)[0]];
    input.fill(0);
    expect(values.map(FIRST_BYTE[name])).toEqual([1, 3]);
  });
});

describe("a reader that seeks a delimiter", () => {
  it("has its packet delivered with the last byte, up to the limit", async () => {
    const text = "a".repeat(4095);
    function* thenSilence() {
      yield* cut(Buffer.from(line.encode(text)), 1);
      throw new Error("The stream asked for more than the packet");
    }
    expect((await line.decodeStream(thenSilence()).next()).value).toBe(text);
  });

  it("is asked a bounded number of times, and the error says what to do", async () => {
    const input = Buffer.from(`ok\n${"a".repeat(200_000)}\n`);
    const stream = line.decodeStream(cut(input, 1));
    expect((await stream.next()).value).toBe("ok");
    asked.times = 0;
    await expect(stream.next()).rejects.toMatchObject({
      code: "too-large",
      offset: 3,
      message: expect.stringMatching(/custom reader line .* 4096 times .* Framed/),
    });
    expect(asked.times).toBeLessThan(4100);
    const values = await valuesOf(line.decodeStream(cut(input, 1460)));
    expect(values.map(({ length }) => length)).toEqual([2, 200_000]);
  });

  it("cannot give an endless run of empty packets", async () => {
    await expect(careless.decodeStream([Buffer.from("a")]).next()).rejects.toMatchObject({
      code: "malformed",
    });
  });
});
