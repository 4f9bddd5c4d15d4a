import { pack, type i16, type u32, type u8, type Variadic } from "typed-variadics";
import * as library from "./library.js";

const hp: i16 = -2;

function forward<T extends readonly unknown[]>(...values: Variadic<T>) {
  return library.generic(9, ...values, true);
}
function fromDeclared(...values: Variadic<[i16]>) {
  return library.generic(9, ...values);
}
function ownGeneric<T extends readonly unknown[]>(op: u8, ...values: Variadic<T>) {
  return pack(op, ...values);
}
function ownDeclared(op: u8, ...values: Variadic<[id: u32]>) {
  return pack(op, ...values);
}
class Mirrored extends library.Connection {
  constructor() {
    super(3);
  }
  override move(...values: Variadic<[x: i16]>) {
    return super.move(values[0] - 1);
  }
}
/** A signature of this program, with a function of the other behind it. */
const api: { declared(op: u8, ...values: Variadic<[id: u32]>): Uint8Array } = library;

export const results = {
  generic: library.generic(1, hp, "a"),
  genericRaw: library.genericRaw(hp, "a"),
  forwarded: forward(hp),
  forwardedFromDeclared: fromDeclared(-2),
  declared: library.declared(1, 2),
  declaredWithOptional: library.declared(1, 2, "a"),
  declaredRaw: library.declaredRaw(1, "a"),
  declaredTags: library.declaredTags(1, "a"),
  dispatched: library.dispatched(1, "a"),
  event: library.emit("heal", 5),
  constructed: new library.Connection(2).greeting,
  method: new library.Connection(2).move(5),
  inherited: new Mirrored().greeting,
  overridden: new Mirrored().home(),
  behindOwnSignature: api.declared(1, 2),
  genericCallback: library.callGeneric((...values) => pack(...values)),
  declaredCallback: library.callDeclared(ownDeclared),
  contextualCallback: library.callDeclared((op, ...values) => pack(op, ...values)),
  genericAsDeclaredCallback: library.callDeclared(ownGeneric),
  theirsAsCallback: library.callDeclared(library.declared),
};
