// Wayland requests: an object, an opcode, and a size that counts those two and itself.
import {
  layout,
  type CString,
  type Framed,
  type i32,
  type Padded,
  type Tagged,
  type u16,
  type u32,
} from "typed-variadics";

const wire = layout({ endian: "little" });

type Arguments<T> = Framed<T, "u16", 8>;

/** The length counts the NUL, and not the padding. */
type Text = Padded<Framed<CString, "u32">, 4>;

export type RegistryRequest = Tagged<
  [object: u32, bind: 0, Arguments<[name: u32, interfaceName: Text, version: u32, id: u32]>],
  u16
>;

export type SurfaceRequest = Tagged<
  | [object: u32, attach: 1, Arguments<[buffer: u32, x: i32, y: i32]>]
  | [object: u32, damage: 2, Arguments<[x: i32, y: i32, width: i32, height: i32]>]
  | [object: u32, commit: 6, Arguments<[]>],
  u16
>;

export const bind = (registry: u32, name: u32, interfaceName: string, version: u32, id: u32) =>
  wire.pack<RegistryRequest>(registry, 0, [name, interfaceName, version, id]);
export const attach = (surface: u32, buffer: u32, x: i32, y: i32) =>
  wire.pack<SurfaceRequest>(surface, 1, [buffer, x, y]);
export const commit = (surface: u32) => wire.pack<SurfaceRequest>(surface, 6, []);

export const readRegistryRequest = wire.unpackFrom<RegistryRequest>;
export const readSurfaceRequest = wire.unpackFrom<SurfaceRequest>;
