import { placeholder } from "./delegate.js";
import { mismatch } from "./error.js";
import { intoPacker, packer, type WritePacket } from "./packers.js";
import { LAYOUT_CHOICES, layoutId, type LayoutOptions } from "./raw/options.js";
import { closeFrame, openFrame } from "./raw/write.js";
import type { Layout as LayoutOf, LayoutFormat } from "./signatures.js";

/** The type of a layout with these options: `Layout<{ endian: "big"; length: "u16" }>`. */
export type Layout<Options extends LayoutOptions> = LayoutOf<LayoutFormat<Options>>;

function checkOptions(options: LayoutOptions): void {
  const given: Record<string, unknown> = { endian: undefined, ...(options as object) };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(LAYOUT_CHOICES, name)) {
      throw mismatch(name, `a layout option (${Object.keys(LAYOUT_CHOICES).join(", ")})`, name);
    }
    const choices: readonly unknown[] = LAYOUT_CHOICES[name as keyof LayoutOptions];
    if (!choices.includes(value) && (value !== undefined || name === "endian")) {
      throw mismatch(value, choices.join(" or "), name);
    }
  }
}

/** An untagged format, for protocols whose bytes are already fixed. */
export function layout<const Options extends LayoutOptions>(options: Options): Layout<Options> {
  checkOptions(options);
  const { frame } = options;
  const little = options.endian === "little";
  const writePacket: WritePacket = (writer, list, values) => {
    const start = frame ? openFrame(writer, frame) : writer.start;
    const end = list.write(writer, start, values, 0, values.length, 0);
    return frame ? closeFrame(writer, end, frame, little) : end;
  };
  return {
    pack: packer(layoutId(options), writePacket),
    packInto: intoPacker(layoutId(options), writePacket),
    unpack: placeholder("unpack"),
    unpackFrom: placeholder("unpackFrom"),
  } as Layout<Options>;
}
