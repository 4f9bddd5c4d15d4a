import { once } from "node:events";
import { connect, createServer } from "node:net";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytes, failureOf } from "../support/bytes.js";
import { compile, run } from "../support/compile.js";
import { node } from "../support/project.js";
import { SEED } from "../support/random-types.js";
import { SUBJECTS } from "./stream-subjects.js";

/** The values of a stream, and the error that ended it. */
async function drain(stream) {
  const values = [];
  try {
    for await (const value of stream) values.push(value);
    return { values };
  } catch (error) {
    if (error.name !== "VariadicError") throw error;
    return { values, code: error.code, path: error.path, offset: error.offset };
  }
}

/** Every chunk is in the same memory, as when a file is read into one buffer. */
function* cut(input, sizes) {
  const memory = Buffer.alloc(input.length + 3).subarray(3);
  for (let at = 0, index = 0; at < input.length; index++) {
    const size = input.copy(
      memory.fill(0xc1),
      0,
      at,
      at + (index < 500 ? sizes[index % sizes.length] : input.length),
    );
    at += size;
    yield memory.subarray(0, size);
  }
}

const sizes = fc.array(fc.oneof(fc.nat(3), fc.nat(60)), { minLength: 1, maxLength: 6 });
const RUNS = { seed: SEED, numRuns: 40 };

describe.each(SUBJECTS)("$name", ({ codec, values }) => {
  const packets = fc.array(values, { maxLength: 5 }).map((list) => list.map((value) => codec.encode(value)));

  it("gives the same values however it is cut", () =>
    fc.assert(
      fc.asyncProperty(packets, sizes, async (list, cuts) => {
        expect(await drain(codec.decodeStream(cut(Buffer.concat(list), cuts)))).toEqual({
          values: list.map(codec.decode),
        });
      }),
      RUNS,
    ));

  it("gives a packet as soon as its last byte has come, and is truncated before that", () =>
    fc.assert(
      fc.asyncProperty(values, fc.nat(), async (value, place) => {
        const packet = Buffer.from(codec.encode(value));
        async function* thenSilence() {
          yield* cut(packet, [1]);
          throw new Error("The stream asked for more than the packet");
        }
        expect((await codec.decodeStream(thenSilence()).next()).value).toEqual(codec.decode(packet));
        const kept = place % packet.length;
        const outcome = await drain(codec.decodeStream([packet, packet.subarray(0, kept)]));
        expect([outcome.values.length, outcome.code]).toEqual([1, kept > 0 ? "truncated" : undefined]);
      }),
      { ...RUNS, numRuns: 15 },
    ));

  it("when damaged, gives what decodeFrom gives, and then a VariadicError if that throws", () =>
    fc.assert(
      fc.asyncProperty(
        packets,
        fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 }),
        sizes,
        async (list, damage, cuts) => {
          const input = Buffer.concat(list);
          for (const [place, byte] of damage) input[place % input.length] = byte;
          async function* oneByOne() {
            for (let at = 0, value; at < input.length; yield value) [value, at] = codec.decodeFrom(input, at);
          }
          const [streamed, expected] = [
            await drain(codec.decodeStream(cut(input, cuts))),
            await drain(oneByOne()),
          ];
          expect([streamed.values, "code" in streamed]).toEqual([expected.values, "code" in expected]);
        },
      ),
      RUNS,
    ));
});

const SOURCE = `
  const wire = layout({ endian: "big", length: "u32" });
  export const hp = codec<{ hp: u8 }>(), blob = codec<Uint8Array>(), lists = codec<u8[][]>();
  export const text = wire.codec<string>(), texts = wire.codec<CString[]>(), line = wire.codec<CString>();
  export const framed = layout({ endian: "big", frame: "u32" }).codec<Trailing<Uint8Array>>();
  export const open = wire.codec<[u8, Trailing<string>]>(), repeating = wire.codec<[u8, ...u8[]]>(), empty = wire.codec<[]>();
`;
const { hp, text, open, repeating, empty } = run(SOURCE);
const ONE = hp.encode({ hp: 1 }).slice();

describe("a fault", () => {
  it("comes after the packets before it, with its offset in the stream", async () => {
    const chunks = [ONE, Buffer.concat([ONE, bytes("81a26870")]), bytes("ff"), ONE];
    expect(await drain(hp.decodeStream(chunks))).toEqual({
      values: [{ hp: 1 }, { hp: 1 }],
      code: "out-of-range",
      path: ["hp"],
      offset: 16,
    });
  });

  it("of a packet over maxSize is too-large, though all of it is there", async () => {
    expect(await drain(hp.decodeStream([ONE], { maxSize: 6 }))).toEqual({ values: [{ hp: 1 }] });
    expect(await drain(hp.decodeStream([ONE], { maxSize: 5 }))).toMatchObject({
      values: [],
      code: "too-large",
      offset: 0,
    });
    const chunks = [text.encode("a"), text.encode("ab")];
    expect(await drain(text.decodeStream(chunks, { maxSize: 5 }))).toMatchObject({
      values: ["a"],
      code: "too-large",
      offset: 5,
    });
  });

  it("in the arguments says what is wanted", async () => {
    expect(failureOf(() => hp.decodeStream(ONE)).message).toContain("such as [bytes]");
    expect(failureOf(() => hp.decodeStream([], { maxSize: NaN })).path).toEqual(["maxSize"]);
    expect(await drain(hp.decodeStream(["text"]))).toMatchObject({ code: "wrong-type", path: ["chunk"] });
  });

  it("is a type with no end of its own", () => {
    for (const codec of [open, repeating, empty])
      expect(failureOf(() => codec.decodeStream([])).message).toMatch(
        /cannot tell where a packet of .* ends.*Framed/,
      );
  });
});

it("under a 128 MB heap, a claim of 4 GB is too-large at once, and an endless packet when it passes maxSize", () => {
  const { directory } = compile(`${SOURCE}
    async function outcome(stream: Codec<any>, head: string, filler: number) {
      let sent = 0;
      function* endless() {
        yield Buffer.from(head, "hex");
        for (const chunk = Buffer.alloc(2 ** 16, filler); ; sent += chunk.length) yield chunk;
      }
      try { for await (const _ of stream.decodeStream(endless())); } catch (error) { console.log((error as VariadicError).code, Math.round(sent / 2 ** 20)); }
    }
    (async () => {
      for (const [stream, head] of [[blob, "c6ffffffff"], [lists, "91ddffffffff"], [text, "ffffffff"], [texts, "ffffffff"], [framed, "ffffffff"]] as const)
        await outcome(stream, head, 0);
      await outcome(lists, "91", 0x91);
      await outcome(line, "61", 0x61);
    })();`);
  const { stdout, stderr } = node(directory, "--max-old-space-size=128", "out/main.js");
  expect(stderr + stdout).toBe("too-large 0\n".repeat(5) + "too-large 64\n".repeat(2));
});

describe("the source", () => {
  function counting(chunk = Buffer.concat([ONE, ONE, ONE])) {
    const state = { pulled: 0, isReleased: false };
    async function* chunks() {
      try {
        for (;;) yield (state.pulled++, chunk);
      } finally {
        state.isReleased = true;
      }
    }
    return [state, chunks()];
  }

  it("is pulled only when a packet is wanted, and released when the loop is left", async () => {
    const [state, chunks] = counting();
    const pulls = [];
    for await (const value of hp.decodeStream(chunks)) {
      await new Promise(setImmediate);
      if (pulls.push([value.hp, state.pulled]) === 5) break;
    }
    expect(pulls.map(([, pulled]) => pulled)).toEqual([1, 1, 1, 2, 2]);
    expect(state.isReleased).toBe(true);
  });

  it("is released after a fault, and the stream stays ended", async () => {
    const [state, chunks] = counting(Buffer.concat([ONE, bytes("c0"), ONE]));
    const stream = hp.decodeStream(chunks);
    expect(await drain(stream)).toMatchObject({ values: [{ hp: 1 }], code: "wrong-type" });
    expect([state.isReleased, await stream.next()]).toEqual([true, { done: true, value: undefined }]);
  });

  it("gives its packets in order to calls that do not wait for each other", async () => {
    const stream = hp.decodeStream(
      [[1, 2], [3]].map((list) => Buffer.concat(list.map((each) => hp.encode({ hp: each })))),
    );
    const steps = [
      await stream.next(),
      ...(await Promise.all([stream.next(), stream.next(), stream.next()])),
    ];
    expect(steps.map(({ value }) => value?.hp)).toEqual([1, 2, 3, undefined]);
  });

  it.each(["iterable", "with only getReader"])("may be a ReadableStream, %s", async (kind) => {
    let isCancelled = false;
    const readable = new ReadableStream({
      pull: (controller) => controller.enqueue(ONE.slice().buffer),
      cancel: () => (isCancelled = true),
    });
    for await (const value of hp.decodeStream(
      kind === "iterable" ? readable : { getReader: () => readable.getReader() },
    )) {
      expect(value).toEqual({ hp: 1 });
      break;
    }
    expect([isCancelled, readable.locked]).toEqual([true, false]);
  });

  it("may be a socket", async () => {
    const sent = Array.from({ length: 50 }, (_, index) => "é".repeat(index * 300));
    const server = createServer((socket) => socket.end(Buffer.concat(sent.map(text.encode)))).listen(
      0,
      "127.0.0.1",
    );
    await once(server, "listening");
    const outcome = await drain(text.decodeStream(connect(server.address().port, "127.0.0.1")));
    server.close();
    expect(outcome).toEqual({ values: sent });
  });
});
