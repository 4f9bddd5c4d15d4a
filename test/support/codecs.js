import { run } from "./compile.js";

/** For each type, functions that write and read a packet of one such value. `via` is a layout's source. */
export function compileCodecs(types, { prelude = "", via } = {}) {
  const prefix = via ? "wire." : "";
  const codecs = [...new Set(types)].map(
    (type) => `[${JSON.stringify(type)}]: {
      write: (value: ${type}) => ${prefix}pack<[${type}]>(value),
      into: (target: Uint8Array, value: ${type}) => ${prefix}packInto<[${type}]>(target, 0, value),
      read: (bytes: Uint8Array) => ${prefix}unpack<[${type}]>(bytes)[0],
    }`,
  );
  return run(
    `${prelude}\n${via ? `const wire = layout(${via});` : ""}\nexport const codecs = { ${codecs.join(",\n")} };`,
  ).codecs;
}
