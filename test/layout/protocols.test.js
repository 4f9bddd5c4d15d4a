// The examples against other implementations of their protocols. Nothing here opens a connection.
import { EventEmitter } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import dnsPacket from "dns-packet";
import fc from "fast-check";
import ModbusClient from "modbus-serial";
import modbusHandlers from "modbus-serial/servers/servertcp_handler.js";
import * as oscMin from "osc-min";
import { serialize } from "pg-protocol";
import { Parser as PostgresParser } from "pg-protocol/dist/parser.js";
import { PNG } from "pngjs";
import { describe, expect, it } from "vitest";
import { Receiver, Sender } from "ws";
import { bytes, digits, failureOf, hex } from "../support/bytes.js";
import { compile } from "../support/compile.js";
import { ROOT } from "../support/project.js";
import { SEED } from "../support/random-types.js";

const FOLDER = join(ROOT, "examples/protocols");
const { diagnostics, load } = compile(
  Object.fromEntries(readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name), "utf8")])),
);

const holds = (property, numRuns = 100) => fc.assert(property, { seed: SEED, numRuns });
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const [u16, u32] = [16, 32].map((bits) => fc.integer({ min: 0, max: 2 ** bits - 1 }));
const text = fc.string({ unit: "binary", maxLength: 20 }).map((value) => value.replaceAll("\0", ""));
const utf8 = (value) => new TextEncoder().encode(value);

it("the examples build", () => expect(diagnostics).toEqual([]));

describe("PostgreSQL, against pg-protocol", () => {
  const { write, read, columnsOf } = load("postgres.js");
  const expectBoth = (message, theirs) => {
    expect(hex(write(message))).toBe(hex(theirs));
    expect(read(theirs)).toEqual(message);
  };

  it("Parse", () =>
    holds(
      fc.property(text, text, fc.array(u32), (statement, query, types) =>
        expectBoth(
          ["P", { statement, query, types }],
          serialize.parse({ name: statement, text: query, types }),
        ),
      ),
    ));

  it("Bind", () =>
    holds(
      fc.property(
        text,
        text,
        fc.array(fc.option(fc.oneof(text, fc.uint8Array()))),
        fc.boolean(),
        (portal, statement, given, binary) => {
          const formats = given.map((value) => Number(value instanceof Uint8Array));
          const values = given.map((value) => (typeof value === "string" ? utf8(value) : value));
          const theirs = given.map((value) => (value instanceof Uint8Array ? Buffer.from(value) : value));
          expectBoth(
            ["B", { portal, statement, formats, values, resultFormats: [Number(binary)] }],
            serialize.bind({ portal, statement, binary, values: theirs }),
          );
        },
      ),
    ));

  it("DataRow, which the peer only reads", () =>
    holds(
      fc.property(fc.array(fc.option(text, { freq: 3 })), (columns) => {
        const packet = write(["D", columns.map((value) => (value === null ? null : utf8(value)))]);
        const messages = [];
        new PostgresParser().parse(Buffer.from(packet), (message) => messages.push(message));
        expect(messages).toMatchObject([{ name: "dataRow", length: packet.length - 1, fields: columns }]);
        expect(columnsOf(packet)).toEqual(columns);
      }),
    ));
});

describe("Modbus, against modbus-serial", () => {
  const { tcp, rtu } = load("modbus.js");
  const registers = fc.array(u16, { minLength: 1, maxLength: 100 });
  const address = fc.nat(60_000);

  /** A request, the client's call for it, the response, the server's handler, and what the client makes of it. */
  const exchanges = fc.oneof(
    fc.tuple(fc.constantFrom(3, 4), address, registers).map(([code, address, values]) => ({
      request: { code, address, quantity: values.length },
      call: (client, unit, done) => client[`writeFC${code}`](unit, address, values.length, done),
      response: { code, values },
      handler: code === 3 ? "readMultipleRegisters" : "readInputRegisters",
      result: { data: values },
    })),
    fc.tuple(address, u16).map(([address, value]) => ({
      request: { code: 6, address, value },
      call: (client, unit, done) => client.writeFC6(unit, address, value, done),
      response: { code: 6, address, value },
      handler: "writeSingleRegister",
      result: { address, value },
    })),
    fc.tuple(address, registers).map(([address, values]) => ({
      request: { code: 16, address, quantity: values.length, values },
      call: (client, unit, done) => client.writeFC16(unit, address, values, done),
      response: { code: 16, address, quantity: values.length },
      handler: "writeMultipleRegisters",
      result: { address, length: values.length },
    })),
  );
  const unit = fc.integer({ min: 1, max: 247 });

  /** A client whose `line` hands each request to `answer`, and gives it the response. */
  function clientOn(line, port, answer) {
    line.write = (request, done) => {
      const response = Buffer.from(answer(request));
      setImmediate(() => line.emit("data", response));
      done?.();
      return true;
    };
    const client = new ModbusClient(port);
    client.open(() => {});
    return client;
  }
  const serialLine = () => Object.assign(new EventEmitter(), { isOpen: true, open: (done) => done() });
  const resultOf = (client, id, call) =>
    new Promise((resolve, reject) =>
      call(client, id, (error, result) => (error ? reject(error) : resolve(result))),
    );

  it("RTU", () =>
    holds(
      fc.asyncProperty(unit, exchanges, async (id, { request, call, response, result }) => {
        const line = serialLine();
        const client = clientOn(line, line, (theirs) => {
          expect(hex(rtu.writeRequest(id, request))).toBe(hex(theirs));
          expect(rtu.readRequest(theirs)).toEqual([id, request]);
          return rtu.writeResponse(id, response);
        });
        expect(await resultOf(client, id, call)).toMatchObject(result);
        expect(rtu.readResponse(rtu.writeResponse(id, response))).toEqual([id, response]);
      }),
    ));

  it("TCP", () =>
    holds(
      fc.asyncProperty(unit, exchanges, async (id, { request, call, response, result }) => {
        const socket = new Socket();
        const port = Object.assign(new ModbusClient.TcpPort({ socket }), { openFlag: true });
        const client = clientOn(socket, port, (theirs) => {
          expect(hex(tcp.writeRequest(1, id, request))).toBe(hex(theirs));
          expect(tcp.readRequest(theirs)).toEqual([1, 0, [id, request]]);
          return tcp.writeResponse(1, id, response);
        });
        expect(await resultOf(client, id, call)).toMatchObject(result);
      }),
    ));

  it("the responses of its server", () =>
    holds(
      fc.asyncProperty(unit, exchanges, async (id, { request, response, handler }) => {
        const get = (at) => response.values[at - request.address];
        const vector = { getHoldingRegister: get, getInputRegister: get, setRegister: () => {} };
        // A handler leaves the unit, the code and the CRC to the server around it.
        const theirs = await new Promise((resolve) =>
          modbusHandlers[handler](Buffer.from(rtu.writeRequest(id, request)), vector, id, (_, body) =>
            resolve(body),
          ),
        );
        expect(hex(rtu.writeResponse(id, response).subarray(2, -2))).toBe(hex(theirs.subarray(2, -2)));
      }),
    ));

  it("an exception", async () => {
    const line = serialLine();
    const client = clientOn(line, line, () => rtu.writeResponse(1, { code: 0x83, exception: 2 }));
    await expect(resultOf(client, 1, (_, id, done) => client.writeFC3(id, 0, 1, done))).rejects.toMatchObject(
      { modbusCode: 2 },
    );
  });
});

it("a DNS query equals dns-packet's", () => {
  const { write, read } = load("dns.js");
  const TYPES = { A: 1, MX: 15, AAAA: 28, CAA: 257 };
  const name = fc.oneof(fc.domain(), fc.constant("."));
  const questions = fc.array(record({ name, type: fc.constantFrom(...Object.keys(TYPES)) }), {
    maxLength: 4,
  });
  holds(
    fc.property(u16, u16, questions, (id, random, asked) => {
      const flags = random & 0x7fbf;
      const theirs = dnsPacket.encode({ type: "query", id, flags, questions: asked });
      const seen = dnsPacket.decode(theirs);
      const header = {
        id,
        isResponse: seen.flag_qr,
        opcode: flags >> 11,
        authoritative: seen.flag_aa,
        truncated: seen.flag_tc,
        recursionDesired: seen.flag_rd,
        recursionAvailable: seen.flag_ra,
        reserved: 0,
        authenticData: seen.flag_ad,
        checkingDisabled: seen.flag_cd,
        responseCode: flags & 15,
        questions: asked.length,
        answers: 0,
        authorities: 0,
        additionals: 0,
      };
      const own = asked.map(({ name, type }) => ({ name, type: TYPES[type], class: 1 }));
      expect(hex(write(header, own))).toBe(hex(theirs));
      expect(read(theirs)).toEqual([header, own]);
      expect(dnsPacket.decode(Buffer.from(write(header, own))).questions).toMatchObject(asked);
    }),
  );
});

describe("a WebSocket frame header, against ws", () => {
  const { write, read } = load("websocket.js");
  const length = fc.oneof(fc.constantFrom(0, 125, 126, 65535, 65536), fc.nat(70_000));
  const mask = fc.option(fc.uint8Array({ minLength: 4, maxLength: 4 }), { nil: undefined, freq: 2 });

  it("equals the one that it sends", () =>
    holds(
      fc.property(
        fc.boolean(),
        fc.boolean(),
        fc.constantFrom(0, 1, 2, 8, 9, 10),
        length,
        mask,
        (fin, compressed, opcode, length, mask) => {
          const options = {
            fin,
            rsv1: compressed,
            opcode,
            mask: !!mask,
            generateMask: (into) => into.set(mask),
          };
          const frame = Buffer.concat(Sender.frame(Buffer.alloc(length), options));
          const header = { fin, compressed, reserved: 0, opcode, payload: { length, mask } };
          expect(hex(write(header))).toBe(hex(frame.subarray(0, frame.length - length)));
          expect(read(frame)).toEqual([header, frame.length - length]);
        },
      ),
    ));

  it("is understood by its receiver", () =>
    holds(
      fc.asyncProperty(length, mask, async (length, mask) => {
        const receiver = new Receiver({ isServer: !!mask });
        const message = new Promise((resolve, reject) => receiver.on("message", resolve).on("error", reject));
        const header = write({
          fin: true,
          compressed: false,
          reserved: 0,
          opcode: 2,
          payload: { length, mask },
        });
        receiver.write(Buffer.concat([header, Buffer.alloc(length)]));
        // Unmasking zeros gives the mask.
        expect((await message).equals(Buffer.alloc(length, mask ?? 0))).toBe(true);
      }),
      30,
    ));
});

it("an OSC message equals osc-min's", () => {
  const { write, read } = load("osc.js");
  const TYPES = { i: "integer", f: "float", s: "string", b: "blob" };
  const label = text.filter((value) => !value.startsWith("\ufeff"));
  const values = fc.oneof(
    fc.constant([","]),
    fc.tuple(fc.constant(",iif"), fc.integer(), fc.integer(), fc.float({ noNaN: true })),
    fc.tuple(fc.constant(",s"), label),
    fc.tuple(fc.constant(",sb"), label, fc.uint8Array()),
  );
  const bytesOf = (view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  holds(
    fc.property(label, values, (name, own) => {
      const [address, [types, ...given]] = [`/${name}`, own];
      const args = given.map((value, index) => ({ type: TYPES[types[index + 1]], value }));
      const theirs = bytesOf(oscMin.toBuffer({ address, args }));
      expect(hex(write(address, own))).toBe(hex(theirs));
      expect(read(theirs)).toEqual([address, own]);
      const seen = oscMin.fromBuffer(write(address, own).slice());
      expect(seen.args.map(({ type, value }) => (type === "blob" ? bytesOf(value) : value))).toEqual(given);
    }),
  );
});

describe("PNG, against pngjs", () => {
  const { write, read } = load("png.js");
  const images = fc
    .tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 20 }), fc.constantFrom(0, 0.45455))
    .chain(([width, height, gamma]) => {
      const size = width * height * 4;
      const data = fc.uint8Array({ minLength: size, maxLength: size }).map(Buffer.from);
      return data.map((pixels) => ({ width, height, gamma, data: pixels }));
    });

  it("walks every chunk of a file that it wrote, and writes the same file", () =>
    holds(
      fc.property(images, (image) => {
        const { width, height, gamma, data } = image;
        const file = PNG.sync.write(image, { filterType: 0 });
        const chunks = read(file);
        expect(chunks).toEqual([
          { type: "IHDR", width, height, depth: 8, color: 6, compression: 0, filter: 0, interlace: 0 },
          ...(gamma ? [{ type: "gAMA", gamma: 45455 }] : []),
          { type: "IDAT", data: expect.any(Uint8Array) },
          { type: "IEND" },
        ]);
        expect(hex(inflateSync(chunks.at(-2).data).subarray(1, 1 + width * 4))).toBe(
          hex(data.subarray(0, width * 4)),
        );
        expect(hex(write(chunks))).toBe(hex(file));
      }),
      30,
    ));

  it("writes a file that it reads, with the data in other chunks", () =>
    holds(
      fc.property(images, (image) => {
        const split = (chunk) =>
          chunk.type === "IDAT"
            ? [chunk.data.subarray(0, 5), chunk.data.subarray(5)].map((data) => ({ ...chunk, data }))
            : chunk;
        const file = write(read(PNG.sync.write(image)).flatMap(split));
        expect(hex(PNG.sync.read(Buffer.from(file)).data)).toBe(hex(image.data));
      }),
      30,
    ));

  it("finds a damaged chunk", () => {
    const file = PNG.sync.write({ width: 1, height: 1, data: Buffer.alloc(4) });
    file[42] ^= 1;
    expect(failureOf(() => read(file))).toMatchObject({
      code: "malformed",
      path: [2],
      offset: file.length - 16,
    });
  });
});

it("a Wayland request has the words of its wire format", () => {
  const wayland = load("wayland.js");
  const bind = digits("02000000 0000 2000 01000000 07000000 776c5f73686d0000 01000000 03000000");
  expect(hex(wayland.bind(2, 1, "wl_shm", 1, 3))).toBe(bind);
  expect(wayland.readRegistryRequest(bytes(bind), 0)).toEqual([[2, 0, [1, "wl_shm", 1, 3]], 32]);
  const stream = Buffer.concat([wayland.attach(4, 5, -1, 0), wayland.commit(4)]);
  expect(hex(stream)).toBe(digits("04000000 0100 1400 05000000 ffffffff 00000000 04000000 0600 0800"));
  expect(wayland.readSurfaceRequest(stream, 20)).toEqual([[4, 6, []], 28]);
});

it("a C struct has the bytes that GCC gives it on x86-64, whatever its padding holds", () => {
  const { write, read } = load("c-struct.js");
  const reading = {
    sensor: 7,
    time: 0x01020304,
    unit: "kPa",
    value: 1.5,
    isValid: true,
    level: 5,
    trend: -3,
    alarm: true,
  };
  const zeroed = "07000000040302016b50610000000000000000000000f83f01000000ed000000";
  const dirty = "07aaaaaa040302016b506100aaaaaaaa000000000000f83f01000000edaaaaaa";
  expect(hex(write([reading, reading]))).toBe(zeroed + zeroed);
  expect(read(bytes(zeroed + dirty))).toEqual([reading, reading]);
});

it(".NET's strings, Guids and 7-bit integers have their documented bytes", () => {
  const { write, read } = load("dotnet.js");
  const player = { id: "35918bc9-196d-40ea-9779-889d79b753f0", name: "é".repeat(64), score: -1, ticks: 300n };
  const packet = digits(`c98b9135 6d19 ea40 9779889d79b753f0 8001${"c3a9".repeat(64)} ffffffff0f ac02`);
  expect(hex(write(player))).toBe(packet);
  expect(read(bytes(packet))).toEqual(player);
  expect(failureOf(() => read(bytes(packet.slice(0, 20))))).toMatchObject({
    code: "truncated",
    path: [0, "id"],
  });
  expect(failureOf(() => write({ ...player, id: "1" }))).toMatchObject({
    code: "malformed",
    path: [0, "id"],
  });
});
