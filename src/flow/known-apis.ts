import { BUILTIN, type Origin } from "./symbols/origin.js";

/** Functions of other people's modules. Names are matched only after the module is known. */
export interface Api {
  /** Their names, or a word that their names have. */
  readonly modules: readonly (string | RegExp)[];
  readonly owner?: RegExp;
  readonly name: RegExp;
  /** The argument that carries the data. Without it, every argument does. */
  readonly argument?: number;
  /** It sends the values that it is given as JSON. */
  readonly sendsJson?: boolean;
}

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

const CODECS = [
  /msgpack|messagepack|cbor|bson|bencode|protobuf|flatbuffers|borsh|(^|[-/])(rlp|avro)/,
  ...words(`
    notepack.io what-the-pack borc avsc pbf erlpack python-struct jspack bufferpack osc-min schemapack v8
  `),
];

const WRITERS = words(`
  smart-buffer bytebuffer byte-buffer buffer-writer bufio bit-buffer iobuffer lib0 varint leb128 leb
  @jsprismarine/jsbinaryutils @serenityjs/binarystream binarystream.js
`);

/** Wider typed arrays hold vectors and samples. Their values count once they are viewed as bytes. */
export const BYTE_ARRAY = /^(Ui|I)nt8Array(Constructor)?$/;

export const BYTE_WRITES: readonly Api[] = [
  { modules: ["buffer"], name: /^(write.*|fill|from|concat|Buffer|)$/, argument: 0 },
  { modules: ["buffer"], name: /^of$/ },
  { modules: [BUILTIN], owner: /^DataView$/, name: /^(set.*|)$/, argument: 1 },
  { modules: [BUILTIN], owner: BYTE_ARRAY, name: /^(set|from|fill)$/, argument: 0 },
  { modules: [BUILTIN], owner: BYTE_ARRAY, name: /^of$/ },
  { modules: [BUILTIN], name: BYTE_ARRAY, argument: 0 },
  { modules: [BUILTIN, "util", "node"], owner: /^TextEncoder$/, name: /^encode(Into)?$/, argument: 0 },
  { modules: WRITERS, name: /^(write|insert|append|put|encode)/ },
];

export const BYTE_READS: readonly Api[] = [
  { modules: ["buffer", ...WRITERS], name: /^read/ },
  { modules: [BUILTIN], owner: /^DataView$/, name: /^get/ },
  { modules: CODECS, owner: /Reader$/, name: /^(s?fixed|[us]?int)/ },
];

export const ENCODERS: readonly Api[] = [
  { modules: CODECS, name: /^(encode|pack|Pack|serialize|toBuffer|toBinary|write|add[A-Z])/ },
  { modules: CODECS, owner: /Writer$/, name: /^(s?fixed|[us]?int|bool|float|double|bytes|string|$)/ },
];

export const DECODERS: readonly Api[] = [
  { modules: CODECS, name: /^(decode|unpack|Unpack|deserialize|fromBuffer)/ },
];

/** These give other bytes for the same data, which are a packet if they are sent. */
export const BYTE_FILTERS: readonly Api[] = [
  { modules: ["zlib"], name: /^(deflate|deflateRaw|gzip|brotliCompress|zstdCompress)Sync$/ },
  { modules: ["pako", "fflate"], name: /^(deflate|deflateRaw|gzip|zlib)(Sync)?$/ },
  { modules: ["crypto"], owner: /^Cipher/, name: /^update$/ },
];

const SEND_OR_INVOKE = /^(send(Request|Notification)?|invoke)$/;
const RPC_METHOD = /^(call|notify|request|publish)$/;

export const SOCKETS: readonly Api[] = [
  { modules: ["net", "tls"], name: /^(write|end)$/, argument: 0 },
  { modules: ["stream"], owner: /^Duplex$/, name: /^(write|end)$/, argument: 0 },
  { modules: ["dgram"], name: /^send$/, argument: 0 },
  {
    modules: [BUILTIN, "undici-types", "undici", "node", "bun", "@cloudflare/workers-types"],
    owner: /^(\w*WebSocket|RTCDataChannel|MIDIOutput)$/,
    name: /^send(Text|Binary)?$/,
    argument: 0,
  },
  {
    modules: [
      /^(?!rpc-).*([sS]ockets?(\.js)?|(^|-)ws|serialport)$/,
      ...words(
        "sockjs sockjs-client engine.io engine.io-client simple-peer peerjs @serialport/stream node-hid zeromq",
      ),
    ],
    name: /^(send(UTF|Bytes)?|write)$/,
    argument: 0,
  },
  { modules: ["socket.io", "socket.io-client"], name: /^(emit|emitWithAck|send|write|serverSideEmit)$/ },
  { modules: words("vscode-jsonrpc vscode-languageserver-protocol"), name: SEND_OR_INVOKE, sendsJson: true },
  { modules: words("@microsoft/signalr colyseus.js @colyseus/sdk"), name: SEND_OR_INVOKE },
  { modules: words("json-rpc-2.0 rpc-websockets jsonrpc-bidirectional"), name: RPC_METHOD, sendsJson: true },
  { modules: words("autobahn wampy msgpack-rpc-lite @lambdalisue/messagepack-rpc"), name: RPC_METHOD },
  {
    modules: ["rxjs"],
    owner: /^(WebSocketSubject|webSocket)$/,
    name: /^next$/,
    argument: 0,
    sendsJson: true,
  },
  { modules: ["osc", "osc-js", "node-osc"], name: /^(send|Message|append)$/ },
  { modules: ["mqtt", "nats", "redis", "@redis/client", "ioredis"], name: /^publish(Async)?$/, argument: 1 },
];

/** A terminal is a `net.Socket` and a transform is a `Duplex`, but neither is a connection. */
export const LOCAL_STREAMS: readonly Api[] = [
  { modules: ["tty"], name: /^/ },
  { modules: ["stream"], owner: /^Transform$/, name: /^/ },
];

/** Bytes that go here are hashed, stored or shown, not sent. */
export const LOCAL_CONSUMERS: readonly Api[] = [
  { modules: ["fs", "tty", "console"], name: /^/ },
  { modules: ["crypto"], owner: /^(Hash|Hmac|Sign|Verify)$/, name: /^update$/ },
  { modules: ["crypto"], name: /^(sign|verify|hash)$/ },
  { modules: [BUILTIN, "crypto"], owner: /^SubtleCrypto$/, name: /^(digest|sign|verify)$/ },
];

/** These take the body of an HTTP request or response, alone or as an option. */
export const HTTP_BODIES: readonly Api[] = [
  { modules: [BUILTIN, "node", "undici", "undici-types", "node-fetch"], name: /^(fetch|Request|Response)$/ },
  {
    modules: ["http", "http2"],
    owner: /^(OutgoingMessage|Http2ServerResponse)$/,
    name: /^(write|end|send)$/,
  },
];

/** What these give was not received. */
export const LOCAL_SOURCES: readonly Api[] = [
  { modules: ["fs", "fs-extra", "child_process", "process", "worker_threads", "tty"], name: /^/ },
  { modules: ["http", "http2"], owner: /^(IncomingMessage|Http2Server(Request|Response))$/, name: /^/ },
  {
    modules: [BUILTIN, "node", "undici", "undici-types"],
    owner:
      /^(Body(Mixin)?|Response|Request|XMLHttpRequest|Storage|File(Reader)?|URL(SearchParams)?|Location|Element|DataTransfer)$/,
    name: /^/,
  },
];

function hasModule({ modules }: Api, module: string): boolean {
  return modules.some((each) => (typeof each === "string" ? each === module : each.test(module)));
}

/** These have sockets among much else, so importing one shows nothing. */
const GENERAL_MODULES = ["stream", "node", "bun", "undici", "rxjs", "v8"];

export function isTransportModule(module: string): boolean {
  return !GENERAL_MODULES.includes(module) && [...SOCKETS, ...ENCODERS].some((api) => hasModule(api, module));
}

export function findApi(apis: readonly Api[], { name, owners }: Origin): Api | undefined {
  if (owners.length === 0) return undefined;
  return apis.find(
    (api) =>
      api.name.test(name) &&
      owners.some((owner) => hasModule(api, owner.module) && (api.owner?.test(owner.name) ?? true)),
  );
}
