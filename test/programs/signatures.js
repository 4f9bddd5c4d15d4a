// Calls through a declared signature: what stands behind it, and how that is reached. All of it is source text.

/** A module of what these calls need beside the world. */
export const HELPERS = `
export const seen = new Map<unknown, unknown>();
export const publish = (topic: unknown, format: string, values: unknown) => seen.set(topic, [format, values]);
export const logged = <F extends (...args: any[]) => unknown>(inner: F) =>
  function (this: unknown, ...args: unknown[]) { seen.set("logged", args.length); return inner.apply(this, args); } as F;
`;

export const HELPERS_IMPORT = `import { seen, publish, logged } from "./helpers.js"; import type { Variadic, u8, i16, u32, f32, varint } from "typed-variadics";`;

const named = (types) => types.map((type, index) => `value${index}: ${type}`);
const names = (types) => types.map((_, index) => `value${index}`);

/** Each gives a function's parameters and body. It returns its arguments, and has text that resembles a builder's. */
export const PLAIN_FUNCTIONS = {
  sends: ({ types }) =>
    `(op: u8, ${named(types)}) { seen.set(op, value0); reply(op, "ack"); return [op, ${names(types)}]; }`,
  publishes: ({ types }) =>
    `(op: u8, ...values: [${types}]) { publish(op, "msgpack", values); return [op, ...values]; }`,
  holdsBuilder: ({ types }) =>
    `(op: u8, ${named(types)}) { const inner = <T extends readonly unknown[]>(...rest: Variadic<T>) => pack(...rest); inner(op); return [op, ${names(types)}]; }`,
  hasDefault: ({ types }) =>
    `(op: u8, ${named(types)}, extra = 0) { return extra === 0 ? [op, ${names(types)}] : "one argument too many"; }`,
  readsArguments: () => `() { return Array.from(arguments); }`,
};

/** Each returns the packet of its values. */
export const BUILDERS = {
  declared: ({ types, target, packer }) =>
    `(op: u8, ...values: Variadic<[${types}]${target}>) { seen.set(op, op); return ${packer}(...values); }`,
  generic: ({ target, packer }) =>
    `<T extends readonly unknown[]>(op: u8, ...values: Variadic<T${target}>) { seen.set(op, op); return ${packer}(...values); }`,
  forwarding: ({ target, sender }) =>
    `<T extends readonly unknown[]>(op: u8, ...values: Variadic<T${target}>) { seen.set(op, op); return ${sender}(...values); }`,
};

/** Each gives statements that make `callee`, of the type `Signature`, from a function's parameters and body. */
export const ROUTES = {
  function: (code) => [`function own${code} const callee: Signature = own;`, "callee"],
  parameter: (code) => [
    `function own${code} const pass = (given: Signature) => given; const callee = pass(own);`,
    "callee",
  ],
  method: (code) => [`const peer: { hit: Signature } = { hit${code} };`, "peer.hit"],
  classMethod: (code) => [
    `class Peer { hit${code} } const peer: { hit: Signature } = new Peer();`,
    "peer.hit",
  ],
  bound: (code) => [
    `class Peer { constructor() { this.hit = this.hit.bind(this); } hit${code} } const peer: { hit: Signature } = new Peer();`,
    "peer.hit",
  ],
  wrapped: (code) => [`function own${code} const callee = logged<Signature>(own);`, "callee"],
  proxy: (code) => [`function own${code} const callee = new Proxy<Signature>(own, {});`, "callee"],
};

const LAYOUTS = {
  none: { target: "", packer: "pack", sender: "send" },
  be: { target: ", typeof be", packer: "be.pack", sender: "sendBe" },
  le: { target: ", typeof le", packer: "le.pack", sender: "sendLe" },
};

/** A builder that has one caller, into which a minifier moves it. */
const REPLY = `function reply<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>) { seen.set(op, pack(op, ...values)); }`;

/** The first argument of every call. */
export const OPCODE = 7;

export function callThroughSignature({ behind, route }, layout, types, args) {
  const parts = { ...LAYOUTS[layout], types };
  const code = { ...PLAIN_FUNCTIONS, ...BUILDERS }[behind](parts);
  const [statements, callee] = ROUTES[route](code);
  const signature = `type Signature = (op: u8, ...values: Variadic<[${types}]${parts.target}>) => unknown;`;
  return `${signature} ${code.includes("reply(") ? REPLY : ""} ${statements} return ${callee}(${OPCODE}, ${args});`;
}
