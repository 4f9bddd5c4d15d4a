import { describe, expect, test } from "vitest";
import { lint } from "./lint.js";

const WORLD = `
  import * as net from "node:net"; import * as fs from "node:fs"; import { encode } from "@msgpack/msgpack";
  declare const socket: net.Socket, ws: WebSocket;
`;
const PACKAGES = {
  "node_modules/remote/index.d.ts": `export class Session { constructor(...streams: unknown[]) }
    export class Client { constructor(session?: unknown); call(name: string, params: unknown): void; info(parts: unknown): void }
    export function writeFrame(to: unknown, message: unknown): void;
    export function squeeze(value: unknown): string;`,
  "node_modules/@microsoft/signalr/index.d.ts":
    "export class HubConnection { send(name: string, ...values: any[]): void }",
};

function sinksIn(source) {
  const main = `import { Client, Session, squeeze, writeFrame } from "remote"; ${WORLD}${source}`;
  return lint("no-untyped-packet-builder", { ...PACKAGES, "main.ts": main }).map(
    ({ message }) => / in `(.*?)` \(/.exec(message)[1],
  );
}

/** Declares tests from rows of a name, source that follows `prelude`, and the sinks that the reports name. */
export function reportsIn(prelude) {
  return (title, rows) =>
    describe(title, () => {
      test.each(rows)("%s", (_, source, ...sinks) => expect(sinksIn(prelude + source)).toEqual(sinks));
    });
}
