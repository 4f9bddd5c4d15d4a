import { placeholder } from "./delegate.js";
import { mismatch, under } from "./error.js";
import { intoPacker, packer, type WritePacket } from "./packers.js";
import { endFrame } from "./layouts/frames.js";
import {
  LAYOUT_CHOICES,
  LAYOUT_OPTIONS,
  layoutId,
  type CustomFunctions,
  type LayoutChoices,
  type LayoutFunctions,
  type LayoutOptions,
  type NamedOptions,
} from "./layouts/options.js";
import { PREFIXES } from "./layouts/prefixes.js";
import type { Layout as LayoutOf, LayoutFormat } from "./signatures.js";
import { reserve } from "./writer.js";

/**
 * The type of a layout with these options: `Layout<{ endian: "big"; length: "u16" }>`.
 * For `custom` and `checksums`, the names are enough: `custom: "guid" | "name"`.
 */
// As in LayoutFormat, the condition sheds the alias.
export type Layout<Options extends NamedOptions> = [Options] extends [unknown]
  ? LayoutOf<LayoutFormat<Options>>
  : never;

function checkChoices(options: LayoutOptions): void {
  const given: Record<string, unknown> = { endian: undefined, ...(options as object) };
  for (const [name, value] of Object.entries(given)) {
    if (!LAYOUT_OPTIONS.includes(name))
      throw mismatch(name, `a layout option (${LAYOUT_OPTIONS.join(", ")})`, name);
    const choices = LAYOUT_CHOICES[name as keyof LayoutChoices] as readonly unknown[] | undefined;
    if (choices && !choices.includes(value) && (value !== undefined || name === "endian")) {
      throw mismatch(value, choices.join(" or "), name);
    }
  }
}

/** A checked copy, so that the layout stays as it was made. */
function tableOf<Entry>(
  option: string,
  table: Readonly<Record<string, Entry>> = {},
  expected: string,
  functionsOf: (entry: Entry) => unknown[],
): Record<string, Entry> {
  if (typeof table !== "object" || table === null) throw mismatch(table, "an object", option);
  const entries = Object.entries(table);
  for (const [name, entry] of entries) {
    if (!entry || functionsOf(entry).some((each) => typeof each !== "function"))
      throw under(mismatch(entry, expected, name), option);
  }
  return Object.fromEntries(entries);
}

function functionsIn({ custom, checksums }: LayoutOptions): LayoutFunctions {
  const pairOf = ({ write, read }: Record<keyof CustomFunctions, unknown>): unknown[] => [write, read];
  return {
    custom: tableOf<CustomFunctions>("custom", custom, "the functions write and read", pairOf),
    checksums: tableOf("checksums", checksums, "a function", (checksum) => [checksum]),
  };
}

/** An untagged format, for protocols whose bytes are already fixed. */
export function layout<const Options extends LayoutOptions>(
  options: Options,
): LayoutOf<LayoutFormat<Options>> {
  checkChoices(options);
  const functions = functionsIn(options);
  const { frame } = options;
  const little = options.endian === "little";
  const header = frame ? PREFIXES[frame][0] || 1 : 0;
  const writePacket: WritePacket = (writer, list, values) => {
    const start = frame ? reserve(writer, writer.start, header) + header : writer.start;
    const end = list.write(writer, start, values, 0, values.length, 0, functions);
    return frame ? endFrame(writer, end, header, frame, 0, little) : end;
  };
  return {
    pack: packer(layoutId(options), writePacket),
    packInto: intoPacker(layoutId(options), writePacket),
    unpack: placeholder("unpack", functions),
    unpackFrom: placeholder("unpackFrom", functions),
    codec: placeholder("codec", functions),
  } as LayoutOf<LayoutFormat<Options>>;
}
