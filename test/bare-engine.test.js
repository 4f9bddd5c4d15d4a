// Text on an engine with no Buffer, and with no TextEncoder and TextDecoder or only weak stand-ins for them.
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { encode } from "@msgpack/msgpack";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { hex } from "./support/bytes.js";
import { compile } from "./support/compile.js";

const { directory } = compile(`
  export const tagged = codec<string>();
  export const utf8 = layout({ endian: "big" }).codec<Trailing<string>>();
  export const utf16le = layout({ endian: "big", text: "utf16le" }).codec<Trailing<string>>();
  export const latin1 = layout({ endian: "big", text: "latin1" }).codec<Trailing<string>>();
`);
const entryPoints = [join(directory, "out/main.js")];
const [bundle] = buildSync({ entryPoints, bundle: true, globalName: "main", write: false }).outputFiles;

const ENGINES = {
  "no text classes": {},
  "polyfills with no encodeInto and no options": {
    TextEncoder: class {},
    TextDecoder: class {
      decode = (bytes) => new TextDecoder().decode(bytes);
    },
  },
};

describe.each(Object.keys(ENGINES))("with %s", (engine) => {
  const codecs = runInNewContext(`${bundle.text}; main`, { ...ENGINES[engine] });

  it.each(["tagged", "utf8", "utf16le", "latin1"])("%s text of any length is written and read", (name) => {
    for (const unit of name === "latin1" ? ["a", "é"] : ["a", "é", "\ufeff€", "a😀"]) {
      for (const text of [10, 200, 2000, 70_000].map((count) => unit.repeat(count))) {
        const expected = name === "tagged" ? encode(text) : Buffer.from(text, name);
        expect(hex(codecs[name].encode(text))).toBe(hex(expected));
        expect(codecs[name].decode(expected)).toBe(text);
      }
    }
  });

  it.each(["utf8", "utf16le"])("long invalid %s is malformed", (name) => {
    const malformed = expect.objectContaining({ code: "malformed" });
    expect(() => codecs[name].encode(`${"a".repeat(2000)}\ud800`)).toThrow(malformed);
    expect(() => codecs[name].decode(Buffer.alloc(2000, 0xd8))).toThrow(malformed);
  });
});
