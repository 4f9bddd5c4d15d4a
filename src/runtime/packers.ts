import type { Targeted } from "./markers.js";
import { claimOffer } from "./offer.js";
import type { Pack, PackInto } from "./signatures.js";
import { beginInto, finishInto } from "./target-writer.js";
import type { ValueList } from "./value-list.js";
import { begin, finish, type Writer } from "./writer.js";

// `pack` and `packInto` are annotated functions like any other. Most calls bypass them for generated code;
// a call with a spread, or through another annotated type, arrives here with its hidden argument.
// They test for it inline, since that is the text by which a caller from 0.1.0 knows them.

export type WritePacket = (writer: Writer, list: ValueList<Writer>, values: unknown[]) => number;

export function packer<Target extends Targeted<unknown>>(target: string, write: WritePacket): Pack<Target> {
  return ((list: ValueList<Writer>, ...values: unknown[]) => {
    if (list?.typedVariadics1 !== target || typeof list.write !== "function")
      ({ list, values } = claimOffer<Writer>(list, target, "pack", values));
    const writer = begin();
    return finish(writer, write(writer, list, values));
  }) as Pack<Target>;
}

export function intoPacker<Target extends Targeted<unknown>>(
  target: string,
  write: WritePacket,
): PackInto<Target> {
  return ((bytes: Uint8Array, offset: number, list: ValueList<Writer>, ...values: unknown[]) => {
    if (list?.typedVariadics1 !== target || typeof list.write !== "function")
      ({ list, values } = claimOffer<Writer>(list, target, "packInto", values));
    const writer = beginInto(bytes, offset);
    return finishInto(writer, write(writer, list, values));
  }) as PackInto<Target>;
}
