import type { BitsWire } from "../wire.js";
import { hex } from "../../../emit/code.js";
import type { WriteCode } from "../../../emit/write-code.js";

interface Field {
  readonly value: string;
  readonly size: number;
  readonly signed: boolean;
}

/** Holds bit fields back until they end on a byte, and stores them as the fewest whole words. */
export class BitWriter {
  private fields: Field[] = [];

  constructor(private readonly little: boolean) {}

  add(code: WriteCode, { size, signed }: BitsWire, value: string): void {
    this.fields.push({ value, size, signed });
    const total = this.fields.reduce((sum, field) => sum + field.size, 0);
    if (total % 8 !== 0) return;
    for (let start = 0, bits; start < total; start += bits) {
      bits = [32, 16, 8].find((each) => start + each <= total)!;
      code.store(`u${bits as 8 | 16 | 32}`, this.word(start, bits), this.little);
    }
    this.fields = [];
  }

  /** The store drops whatever a shift leaves above the word. */
  private word(start: number, bits: number): string {
    let next = 0;
    const terms = this.fields.flatMap(({ value, size, signed }) => {
      const own = next;
      next += size;
      if (next <= start || own >= start + bits) return [];
      const shift = this.little ? own - start : start + bits - next;
      const masked =
        signed && size < 32 && this.fields.length > 1 ? `(${value} & ${hex(2 ** size - 1)})` : `(${value})`;
      return (
        masked.replace(/^\((\w+)\)$/, "$1") + (shift > 0 ? ` << ${shift}` : shift < 0 ? ` >>> ${-shift}` : "")
      );
    });
    return terms.join(" | ");
  }
}
