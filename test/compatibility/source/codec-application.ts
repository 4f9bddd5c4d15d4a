import { codec, pack, type u16, type u32, type u8, type Variadic } from "typed-variadics";
import * as library from "./codec-library.js";

class OwnSender {
  send<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>) {
    return pack(op, ...values);
  }
}
const callHit = (hit: library.Hit) => hit(1, 2);
const [own, theirs] = [new OwnSender(), new library.Sender()];

const list = library.messages.encode({ kind: 1, flags: 3, last: true, count: 1, ids: [5] });
const text = library.wire.codec<library.Message>().encode({ kind: 2, body: ["a", 7] });
const inventory = library.inventories.encode({ 1000: { id: 1, damage: 2 } });

function resultOrCode(call: () => unknown) {
  try {
    return call();
  } catch (error) {
    return (error as { code: string }).code;
  }
}

async function streamed() {
  const bytes = [...list, ...text].map((byte) => Uint8Array.of(byte));
  const kinds: number[] = [];
  for await (const { kind } of library.messages.decodeStream(bytes)) kinds.push(kind);
  return kinds;
}

export const results = {
  list,
  text,
  read: library.messages.decode(text),
  streamed: streamed(),
  inventory,
  inventoryRead: codec<Record<number, library.Item>>().decode(inventory),
  filled: new library.Store<u16>().save(1),
  plainAsTheirCallback: library.callHit((...args: unknown[]) => args),
  genericAsTheirCallback: library.callHit(own.send),
  boundAsTheirCallback: resultOrCode(() => library.callHit(own.send.bind(own))),
  boundWithinTheLibrary: library.callOwnBound(),
  theirGeneric: callHit(theirs.send),
  theirAsync: callHit(theirs.sendLater),
  theirGenerator: (callHit(theirs.sendEach) as Generator).next().value,
  theirPack: library.theirPack(2 as u32),
};
