import { once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { decode, encode } from "@msgpack/msgpack";
import fc from "fast-check";
import mqttPacket from "mqtt-packet";
import { io } from "socket.io-client";
import { describe, expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { digits, hex } from "./support/bytes.js";
import { node, ROOT } from "./support/project.js";
import { SEED } from "./support/random-types.js";

// The demo builds all the examples.
const demo = node(ROOT, "examples/demo/run.js");
const built = (name) => import(join(ROOT, "examples/dist", name));

describe("the demo", () => {
  it("reports the untyped builder and not the annotated one", () => {
    expect(demo).toMatchObject({ status: 0, stderr: "" });
    expect(demo.stdout).toContain("(typed-variadics/no-untyped-packet-builder)");
    expect(demo.stdout).toContain("(typed-variadics/no-unsafe-packet-cast)");
    expect(demo.stdout).toContain("typed.ts: 0 findings");
  });

  it("shows generated code, and exchanges packets", () => {
    expect(demo.stdout).toContain("setInt16(");
    expect(demo.stdout).toContain("client sent     94cc07d1fffea26869c3");
    expect(demo.stdout).toContain('peer decoded    [8,42,{"x":3,"y":4}]');
    expect(demo.stdout).toContain(
      'client unpacked ["welcome","you said hi",98]\nclient unpacked ["moved",8,5]',
    );
  });
});

describe("MQTT", async () => {
  const mqtt = await built("mqtt/mqtt.js");
  const text = fc.string({ unit: "binary", minLength: 1, maxLength: 60 });
  const id = fc.integer({ min: 1, max: 65535 });
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const check = (...args) => fc.assert(fc.property(...args), { seed: SEED });
  const expectSame = (ours, theirs) => void expect(hex(ours)).toBe(hex(mqttPacket.generate(theirs)));

  it("CONNECT equals mqtt-packet's", () => {
    check(
      text,
      fc.nat(65535),
      fc.boolean(),
      maybe(fc.tuple(text, text)),
      (clientId, keepAlive, clean, login) => {
        const theirs = {
          cmd: "connect",
          protocolId: "MQTT",
          protocolVersion: 4,
          clientId,
          keepalive: keepAlive,
          clean,
        };
        expectSame(mqtt.connect({ clientId, keepAlive, clean, login }), {
          ...theirs,
          username: login?.[0],
          password: login?.[1],
        });
      },
    );
  });

  it("SUBSCRIBE equals mqtt-packet's", () => {
    check(
      id,
      fc.array(fc.record({ topic: text, qos: fc.nat(2) }), { minLength: 1 }),
      (messageId, subscriptions) => {
        expectSame(mqtt.subscribe(messageId, subscriptions), { cmd: "subscribe", messageId, subscriptions });
      },
    );
  });

  it("PUBLISH equals mqtt-packet's, with every size of length prefix", () => {
    const expectPublish = (topic, size, messageId) => {
      const payload = Buffer.alloc(size, size);
      expectSame(mqtt.publish(topic, payload, messageId), {
        cmd: "publish",
        topic,
        payload,
        messageId,
        qos: messageId ? 1 : 0,
      });
    };
    check(text, fc.nat(300), maybe(id), expectPublish);
    for (const length of [127, 128, 16383, 16384, 2097151, 2097152]) expectPublish("t", length - 3);
  });

  it("reads the replies of a broker made of mqtt-packet, one byte at a time", async () => {
    const REPLIES = {
      connect: () => [{ cmd: "connack", returnCode: 0, sessionPresent: true }],
      subscribe: ({ messageId, subscriptions }) => [
        { cmd: "suback", messageId, granted: subscriptions.map(({ qos }) => qos) },
      ],
      publish: (packet) => (packet.qos ? [{ cmd: "puback", messageId: packet.messageId }, packet] : [packet]),
    };
    const broker = createServer((socket) => {
      const parser = mqttPacket.parser();
      parser.on("packet", (packet) =>
        REPLIES[packet.cmd](packet).forEach((reply) => socket.write(mqttPacket.generate(reply))),
      );
      socket.on("data", (chunk) => parser.parse(chunk));
    });
    await once(broker.listen(0, "127.0.0.1"), "listening");
    const socket = connect(broker.address().port, "127.0.0.1");
    const payload = new Uint8Array(200).fill(7);
    socket.write(mqtt.connect({ clientId: "a", keepAlive: 60, clean: false }));
    socket.write(
      mqtt.subscribe(1, [
        { topic: "a/#", qos: 1 },
        { topic: "b", qos: 0 },
      ]),
    );
    socket.write(mqtt.publish("a/é", payload, 2));
    socket.end(mqtt.publish("b", payload));

    async function* singleBytes() {
      for await (const chunk of socket) for (const byte of chunk) yield Uint8Array.of(byte);
    }
    const replies = [];
    for await (const reply of mqtt.readReplies(singleBytes())) replies.push(reply);
    broker.close();
    expect(replies).toEqual([
      { type: "connack", sessionPresent: true, code: 0 },
      { type: "suback", id: 1, granted: [1, 0] },
      { type: "puback", id: 2 },
      { type: "publish", topic: "a/é", id: 2, payload },
      { type: "publish", topic: "b", payload },
    ]);
  });
});

describe("RPC over a WebSocket", async () => {
  const { serve, play } = await built("rpc/game.js");
  async function started() {
    const server = await serve(0);
    onTestFinished(() => server.close());
    return server.address().port;
  }

  it("carries events and replies, and a handler's error", async () => {
    const [port, lines] = [await started(), []];
    await play(port, "knight", (line) => lines.push(line));
    expect(lines).toEqual([
      "knight joined as player 0 with 100 hp",
      "player 0 moved to 1.5, -2",
      "player 1 is not there",
    ]);
    await expect(play(port, "knight", () => {})).rejects.toThrow("knight is taken.");
  });

  it("answers a query of the wrong type with its path, and closes on a message that is none", async () => {
    const socket = new WebSocket(`ws://127.0.0.1:${await started()}`);
    await once(socket, "open");
    socket.send(encode(["request", 7, "join", encode({ name: 1 })]));
    expect(decode((await once(socket, "message"))[0])).toEqual([
      "failure",
      7,
      expect.stringContaining('at ["name"]'),
    ]);
    socket.send(encode("nonsense"));
    expect((await once(socket, "close"))[0]).toBe(1007);
  });
});

describe("socket.io", () => {
  it("refuses each wrong call with its path, and goes on to serve the next client", () => {
    const { status, stdout, stderr } = node(ROOT, "examples/dist/socket-io/main.js");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout.trim().split(/\r?\n/)).toEqual([
      'refused: expected Function, got undefined at ["acknowledge"]',
      'refused: expected Point, got null at ["to"]',
      'refused: expected u16, got "3" at ["to","x"]',
      'refused: expected u8, got 1000 at ["speed"]',
      expect.stringMatching(/^knight joined as player 1 in \d{4}$/),
      "player 1 moved to 3, 4 at speed 1",
    ]);
  });

  it("does not send on a value that is too deep for socket.io's own encoder", async () => {
    const { serve } = await built("socket-io/server.js");
    const errors = [];
    const game = await serve((error) => errors.push(error.code));
    const socket = io(game.url, { forceNew: true });
    onTestFinished(() => (socket.close(), game.close()));
    await new Promise((resolve) => socket.on("connect", resolve));
    // The client's encoder would overflow its stack too, so the event is written by hand.
    socket.io.engine.write(`2["move",{"x":1,"y":2,"extra":${"[".repeat(50_000)}${"]".repeat(50_000)}}]`);
    expect(await socket.emitWithAck("join", "next")).toMatchObject({ name: "next" });
    expect(errors).toEqual(["too-deep"]);
  });
});

it("the tagged protocol gives each static type its own letter", async () => {
  const { status, Vector } = await built("tagged-protocol/protocol.js");
  expect(hex(status("é", 5, 5, new Vector(1.5, -2)))).toBe(
    digits("05 7302c3a9 680500 6905000000 54 760000c03f000000c0"),
  );
});
