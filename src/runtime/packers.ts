import type { Targeted } from "./markers.js";
import type { Pack, PackInto } from "./signatures.js";
import { beginInto, finishInto } from "./target-writer.js";
import { expectList, type ValueList } from "./value-list.js";
import { begin, finish, type Writer } from "./writer.js";

// `pack` and `packInto` are annotated functions like any other. Most calls bypass them for generated code;
// a call with a spread, or through another annotated type, arrives here with its hidden argument.

export type WritePacket = (writer: Writer, list: ValueList<Writer>, values: unknown[]) => number;

export function packer<Target extends Targeted<unknown>>(target: string, write: WritePacket): Pack<Target> {
  return ((list: unknown, ...values: unknown[]) => {
    expectList<Writer>(list, target, "pack");
    const writer = begin();
    return finish(writer, write(writer, list, values));
  }) as Pack<Target>;
}

export function intoPacker<Target extends Targeted<unknown>>(
  target: string,
  write: WritePacket,
): PackInto<Target> {
  return ((bytes: Uint8Array, offset: number, list: unknown, ...values: unknown[]) => {
    expectList<Writer>(list, target, "packInto");
    const writer = beginInto(bytes, offset);
    return finishInto(writer, write(writer, list, values));
  }) as PackInto<Target>;
}
