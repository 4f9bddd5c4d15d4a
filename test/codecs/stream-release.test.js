// What a stream lets go of: its source when it is ended, and its memory when it is idle.
import { EventEmitter, on, once } from "node:events";
import { connect, createServer } from "node:net";
import { PassThrough, Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { compile, run } from "../support/compile.js";
import { node } from "../support/project.js";

const { hp } = run(`export const hp = codec<{ hp: u8 }>();`);
const TWO = Buffer.concat([hp.encode({ hp: 1 }), hp.encode({ hp: 2 })]);
const DONE = { value: undefined, done: true };
const tick = () => new Promise(setImmediate);

function webStream(wrap) {
  let isCancelled = false;
  const readable = new ReadableStream({
    start: (controller) => controller.enqueue(TWO),
    cancel: () => void (isCancelled = true),
  });
  return [wrap(readable), () => isCancelled && !readable.locked];
}

/** Each gives a source that has two packets and then is silent, and a test of whether it has been released. */
const SOURCES = {
  "a Node stream"() {
    const source = new PassThrough();
    source.write(TWO);
    return [source, () => source.destroyed];
  },
  async "a socket"() {
    const server = createServer((peer) => peer.on("error", () => {}).write(TWO)).listen(0, "127.0.0.1");
    await once(server, "listening");
    const socket = connect(server.address().port, "127.0.0.1");
    await once(server, "connection");
    server.close();
    return [socket, () => socket.destroyed];
  },
  "a web stream": () => webStream((readable) => readable),
  "a web stream with only getReader": () =>
    webStream((readable) => ({ getReader: () => readable.getReader() })),
  "an async iterator"() {
    const emitter = new EventEmitter();
    const events = on(emitter, "data");
    emitter.emit("data", TWO);
    const iterator = {
      next: () => events.next().then(({ done, value }) => ({ done, value: value?.[0] })),
      return: () => events.return(),
    };
    return [{ [Symbol.asyncIterator]: () => iterator }, () => emitter.listenerCount("data") === 0];
  },
};

/** Each brings a stream to a state, and gives the calls of `next` that are then waiting. */
const STATES = {
  "before its first next()": async () => [],
  "between two packets": async (stream) => (await stream.next(), []),
  "while it waits": async (stream) => (
    await stream.next(),
    await stream.next(),
    [stream.next(), stream.next()]
  ),
};

const ENDINGS = {
  "return()": async (stream) => expect(await stream.return(7)).toEqual({ value: 7, done: true }),
  "throw()": (stream) => expect(stream.throw(new Error("stop"))).rejects.toThrow("stop"),
  "cancelling ReadableStream.from": (stream) => ReadableStream.from(stream).cancel(),
};

describe.each(Object.keys(SOURCES))("%s is released", (kind) => {
  const cases = Object.keys(ENDINGS).flatMap((ending) => Object.keys(STATES).map((state) => [ending, state]));
  it.each(cases)("by %s, %s", async (ending, state) => {
    const [source, isReleased] = await SOURCES[kind]();
    const stream = hp.decodeStream(source);
    const waiting = await STATES[state](stream);
    await tick();
    expect(isReleased()).toBe(false);
    await ENDINGS[ending](stream);
    expect(isReleased()).toBe(true);
    for (const step of [...waiting, stream.next(), stream.return()]) expect(await step).toEqual(DONE);
  });
});

it("a generator that is waiting does not hold up return(), and cleans up once its step ends", async () => {
  const [gate, log] = [new EventEmitter(), []];
  async function* chunks() {
    try {
      await once(gate, "open");
      yield TWO;
      log.push("went on");
    } finally {
      log.push("released");
    }
  }
  const stream = hp.decodeStream(chunks());
  const waiting = stream.next();
  expect([await stream.return(), await waiting]).toEqual([DONE, DONE]);
  gate.emit("open");
  await tick();
  expect([log, await stream.next()]).toEqual([["released"], DONE]);
});

it("a plain iterator is released once, and not after it has ended or failed", async () => {
  const releases = async (next, use) => {
    let count = 0;
    const stream = hp.decodeStream({ [Symbol.iterator]: () => ({ next, return: () => (count++, DONE) }) });
    await use(stream);
    await stream.return();
    return count;
  };
  const endless = () => ({ value: TWO });
  const failing = () => {
    throw new Error("broken");
  };
  expect(await releases(endless, () => {})).toBe(1);
  expect(await releases(endless, (stream) => stream.next().then(() => stream.return()))).toBe(1);
  expect(
    await releases(
      () => DONE,
      (stream) => stream.next(),
    ),
  ).toBe(0);
  expect(await releases(failing, (stream) => expect(stream.next()).rejects.toThrow("broken"))).toBe(0);
});

it("a web stream's error reaches the loop, and its lock is released", async () => {
  const readable = new ReadableStream({ pull: (controller) => controller.error(new Error("broken")) });
  await expect(hp.decodeStream(readable).next()).rejects.toThrow("broken");
  expect(readable.locked).toBe(false);
});

it("destroying Readable.from(stream) with an error releases a silent source", async () => {
  const source = new PassThrough();
  const packets = Readable.from(hp.decodeStream(source)).resume();
  await tick();
  const [error] = await once(packets.destroy(new Error("stop")), "error");
  expect([error.message, source.destroyed]).toEqual(["stop", true]);
});

it("an idle stream lets go of a large packet's memory", () => {
  const { directory } = compile(`
    const wire = layout({ endian: "big", length: "u32" });
    const used = async () => { for (let round = 0; round < 3; round++) { gc!(); await new Promise(setImmediate); } return process.memoryUsage().arrayBuffers; };
    async function keptBy(format: Codec<string>, chunkSize: number, tail: number, isWaiting: boolean) {
      const input = Buffer.concat([format.encode("a".repeat(500_000)), format.encode("next").subarray(0, tail)]);
      const sourceOf = (at: number) => ({ [Symbol.asyncIterator]: () => ({
        next: async () => at < input.length ? { value: new Uint8Array(input.subarray(at, (at += chunkSize))) } : new Promise<never>(() => {}),
      }) });
      const streams = Array.from({ length: 10 }, () => format.decodeStream(sourceOf(0)));
      const before = await used();
      for (const stream of streams) { await stream.next(); if (isWaiting) void stream.next(); }
      return ((await used()) - before) / streams.length;
    }
    (async () => {
      for (const format of [codec<string>(), wire.codec<string>()])
        for (const chunkSize of [65_536, 1e6]) for (const tail of [0, 2]) for (const isWaiting of [false, true])
          console.log(await keptBy(format, chunkSize, tail, isWaiting));
    })();`);
  const { stdout, stderr } = node(directory, "--expose-gc", "out/main.js");
  const kept = stdout.trim().split("\n").map(Number);
  expect([stderr, kept.length]).toEqual(["", 16]);
  expect(kept.filter((size) => !(size < 16_384))).toEqual([]);
});
