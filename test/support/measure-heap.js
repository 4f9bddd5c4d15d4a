// Run with --expose-gc: decodes each packet in a folder with the codec of its name, and prints the heap that it takes.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const [program, folder] = process.argv.slice(2);
const { codecs } = createRequire(import.meta.url)(program);

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function measure(name) {
  const packet = readFileSync(join(folder, name));
  const before = heapUsed();
  try {
    const value = codecs[name].decode(packet);
    return { ratio: (heapUsed() - before) / packet.length, length: value.length ?? value.size };
  } catch (error) {
    if (error.name !== "VariadicError") throw error;
    return { code: error.code };
  }
}

console.log(JSON.stringify(Object.fromEntries(readdirSync(folder).map((name) => [name, measure(name)]))));
