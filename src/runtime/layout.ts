import { placeholder } from "./delegate.js";
import { mismatch } from "./error.js";
import type { Targeted } from "./markers.js";
import { intoPacker, packer, type WritePacket } from "./packers.js";
import { LAYOUT_CHOICES, layoutId, type LayoutOptions } from "./raw/options.js";
import { closeFrame, openFrame } from "./raw/write.js";
import type { Pack, PackInto, Unpack, UnpackFrom } from "./signatures.js";

type Option<Options, Name extends string, Default> = Name extends keyof Options ? Options[Name] : Default;

// Every option is spelt out, so a layout is assignable only to one that writes the same bytes.
type LayoutTarget<Options> = Targeted<{
  readonly format: "raw";
  readonly endian: Option<Options, "endian", never>;
  readonly length: Option<Options, "length", "none">;
  readonly text: Option<Options, "text", "utf8">;
  readonly frame: Option<Options, "frame", "none">;
}>;

/** Written out, not named, so that users' declaration files need no import beyond the public ones. */
type Layout<Options> = {
  readonly "~typed-variadics/target": LayoutTarget<Options>["~typed-variadics/target"];
  readonly pack: Pack<LayoutTarget<Options>>;
  readonly packInto: PackInto<LayoutTarget<Options>>;
  readonly unpack: Unpack<LayoutTarget<Options>>;
  readonly unpackFrom: UnpackFrom<LayoutTarget<Options>>;
};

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
