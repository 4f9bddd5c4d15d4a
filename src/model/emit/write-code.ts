import { WIDTH_SIZES } from "../sizes.js";
import type { Width } from "../../runtime/ranges.js";
import { Code, constantChunks, plus } from "./code.js";

/** One call of a DataView setter. With no type, bytes that are left for later. */
interface Store {
  readonly size: number;
  readonly type: string;
  readonly value: string;
}

/** Signed for unsigned widths too: V8's middle tier puts only those in line, and the bytes are the same. */
export const VIEW_TYPES: Readonly<Record<Width, string>> = {
  u8: "Int8",
  i8: "Int8",
  u16: "Int16",
  i16: "Int16",
  u32: "Int32",
  i32: "Int32",
  f32: "Float32",
  f64: "Float64",
  u64: "BigUint64",
  i64: "BigInt64",
  varint: "Int32",
  zigzag: "Int32",
};

/**
 * A function that writes with `w` at `at`. Fixed-size stores are held back until a value of varying size
 * or the end of a block, so that the whole run has one capacity check, after the checks of its values.
 */
export class WriteCode extends Code {
  private run: Store[] = [];
  private constants: number[] = [];
  private isReserved = false;

  constructor(private readonly rt: string) {
    super();
  }

  bytes(bytes: Iterable<number>): void {
    this.constants.push(...bytes);
  }

  store(width: Width, value: string, little = false): void {
    const size = WIDTH_SIZES[width];
    const type = VIEW_TYPES[width];
    // One value that is no int32, such as -0 or a large u32, would make V8 call the setter from then on.
    const exact = type.startsWith("Int") && /^[a-z]\w*$/.test(value) ? `${value} | 0` : value;
    const store = { size, type, value: little && size > 1 ? `${exact}, true` : exact };
    // Three bytes take one store, not two, if the value then overwrites a fourth.
    const isPadded = this.constants.length % 4 === 3;
    const chunks = constantChunks([...this.constants.splice(0), ...(isPadded ? [0] : [])]);
    if (isPadded) chunks.at(-1)!.size = 3;
    this.run.push(...chunks, store);
  }

  skip(size: number): void {
    this.run.push(...constantChunks(this.constants.splice(0)), { size, type: "", value: "" });
  }

  /** Code for how far the packet has come, with what is held back. Unlike `at`, it stays true if the slab grows. */
  offset(): string {
    return plus(
      "at - w.start",
      this.run.reduce((sum, { size }) => sum + size, this.constants.length),
    );
  }

  /** Calls a writer that reserves its own room and returns the new position. */
  call(writer: string, ...args: (string | number | boolean)[]): void {
    this.flush();
    this.line(`at = ${writer}(${["w", "at", ...args].join(", ")});`);
  }

  /** A loop over `count` values of `size` bytes each, with one capacity check for them all. */
  reservedLoop(head: string, size: number, body: () => void): void {
    this.flush();
    this.reserve(`count * ${size}`);
    this.line("const view = w.view;");
    this.isReserved = true;
    this.block(head, body);
    this.isReserved = false;
  }

  override block(head: string, body: () => void, tail?: string): void {
    this.flush();
    super.block(head, body, tail);
  }

  protected override endBlock(): void {
    this.flush();
  }

  returnPosition(finish?: string): void {
    this.flush();
    this.line(finish ? `return ${finish}(w, at);` : "return at;");
  }

  private reserve(size: string): void {
    this.line(`if (at + ${size} > w.limit) at = ${this.rt}.grow(w, at, ${size});`);
  }

  flush(): void {
    const stores = [...this.run.splice(0), ...constantChunks(this.constants.splice(0))];
    if (stores.length === 0) return;
    const total = stores.reduce((sum, { size }) => sum + size, 0);
    if (!this.isReserved) this.reserve(String(total));
    // Growing replaces the view, so each run fetches it anew.
    const view = this.isReserved ? "view" : stores.length === 1 ? "w.view" : this.name("view");
    if (!this.isReserved && stores.length > 1) this.line(`const ${view} = w.view;`);
    let offset = 0;
    for (const { size, type, value } of stores) {
      if (type) this.line(`${view}.set${type}(${plus("at", offset)}, ${value});`);
      offset += size;
    }
    this.line(`at += ${total};`);
  }
}
