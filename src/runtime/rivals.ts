// In `{ id } | { id; damage: u8 }`, a value whose damage is 1.5 still fits the first member, which would drop that key.
// So a member that failed is compared with the one that fits, as its rival. The rival's error stands if it declares
// more of the value's keys, unless it lacks a required key or fails on a key that both declare.

/** Gives a type's structure. It is a function, so that a recursive type can refer to itself. */
export type GetOutline<Test> = () => Outline<Test>;

export interface OutlineField<Test> {
  readonly key: string;
  readonly type: GetOutline<Test>;
  readonly isRequired?: boolean;
  readonly isOptional?: boolean;
  readonly isLiteral?: boolean;
}

/** A type with neither `kind` nor `members` is tested as a whole. */
export interface Outline<Test> {
  /** The generated check or reader of the type. */
  readonly test: Test;
  readonly members?: readonly GetOutline<Test>[];
  readonly kind?: "object" | "map" | "array" | "set";
  readonly fields?: readonly OutlineField<Test>[];
  readonly mapKey?: GetOutline<Test>;
  /** The type of an entry that is no field, if it has one. */
  readonly entry?: (name: Entry<unknown>["name"], count: number) => GetOutline<Test> | false;
  readonly takesCount?: (count: number) => boolean;
}

export interface Entry<Item> {
  /** An object's key or a list's index. None for a map's key that no object could have. */
  readonly name: string | number | undefined;
  readonly key?: Item;
  readonly value: Item;
}

/** Looks into values when writing or checking, and into bytes when reading, where an item is an offset. */
export interface Inspector<Item, Test> {
  passes(test: Test, item: Item, depth: number): boolean;
  isNil(item: Item): boolean;
  /** None if an item that fits `chosen` cannot be of the rival's kind. */
  entriesOf(
    item: Item,
    rival: Outline<Test>,
    chosen: Outline<Test>,
    depth: number,
  ): Entry<Item>[] | undefined;
  /** Lasts as long as the outermost union is matched. */
  readonly memo: Map<unknown, unknown>;
}

const RULED_OUT = -Infinity;

export function fieldOf<Test>({ fields }: Outline<Test>, name: unknown): OutlineField<Test> | undefined {
  return fields?.find(({ key }) => key === name);
}

/** The type that a container declares for the entry `name`, of `count` entries. */
export function typeAt<Test>(
  outline: Outline<Test>,
  name: Entry<unknown>["name"],
  count: number,
): GetOutline<Test> | false {
  return fieldOf(outline, name)?.type ?? outline.entry?.(name, count) ?? false;
}

function tableAt(table: Map<unknown, unknown>, key: unknown): Map<unknown, unknown> {
  return (table.get(key) ?? table.set(key, new Map()).get(key)) as Map<unknown, unknown>;
}

/** How many more of the item's keys the rival declares than the type that the item fits, at any depth. */
function leadOf<Item, Test>(
  inspector: Inspector<Item, Test>,
  rival: Outline<Test>,
  chosen: Outline<Test>,
  item: Item,
  depth: number,
): number {
  if (rival === chosen) return 0;
  if (!(rival.kind ?? rival.members) || !(chosen.kind ?? chosen.members))
    return inspector.passes(rival.test, item, depth) ? 0 : RULED_OUT;
  if (rival.kind && chosen.kind) return leadInEntries(inspector, rival, chosen, item, depth);

  // Recursive unions would take exponential time without the memo.
  const leads = tableAt(tableAt(inspector.memo, rival), chosen);
  if (!leads.has(item)) {
    const membersOf = (outline: Outline<Test>): Outline<Test>[] =>
      outline.members?.map((member) => member()) ?? [outline];
    const fitting = membersOf(chosen).filter(({ test }) => inspector.passes(test, item, depth));
    const leadOver = (own: Outline<Test>): number =>
      Math.max(...membersOf(rival).map((member) => leadOf(inspector, member, own, item, depth)));
    leads.set(item, Math.min(...fitting.map(leadOver)));
  }
  return leads.get(item) as number;
}

function leadInEntries<Item, Test>(
  inspector: Inspector<Item, Test>,
  rival: Outline<Test>,
  chosen: Outline<Test>,
  item: Item,
  depth: number,
): number {
  const entries = inspector.entriesOf(item, rival, chosen, depth);
  if (!entries || rival.takesCount?.(entries.length) === false) return RULED_OUT;
  if (rival.fields?.some(({ key, isRequired }) => isRequired && !entries.some(({ name }) => name === key)))
    return RULED_OUT;
  let lead = 0;
  for (const { name, key, value } of entries) {
    const [rivalType, chosenType] = [rival, chosen].map((outline) => typeAt(outline, name, entries.length));
    if (rivalType && chosenType) {
      lead += leadOf(inspector, rivalType(), chosenType(), value, depth + 1);
      if (rival.mapKey && chosen.mapKey)
        lead += leadOf(inspector, rival.mapKey(), chosen.mapKey(), key!, depth + 1);
      else if (rival.mapKey && !inspector.passes(rival.mapKey().test, key!, depth + 1)) return RULED_OUT;
      if (lead === RULED_OUT) break;
    } else if (rivalType || chosenType) {
      const isAbsent = fieldOf(rivalType ? rival : chosen, name)?.isOptional && inspector.isNil(value);
      if (!isAbsent) lead += rivalType ? 1 : -1;
    }
  }
  return lead;
}

/** Which of the `failed` members has an error that stands, although the item fits the member `chosen`. */
export function standingRival<Item, Test>(
  inspector: Inspector<Item, Test>,
  { members }: Outline<Test>,
  failed: readonly number[],
  chosen: number,
  item: Item,
  depth: number,
): number | undefined {
  const own = members![chosen]!();
  const leads = failed.map((member) => leadOf(inspector, members![member]!(), own, item, depth));
  const greatest = Math.max(1, ...leads);
  const standing = failed.filter((_, index) => leads[index] === greatest);
  // Of several with the same keys, the one whose literals match has the error that helps.
  const matchesLiterals = (member: number): boolean => {
    const rival = members![member]!();
    return inspector.entriesOf(item, rival, own, depth)!.every(({ name, value }) => {
      const field = fieldOf(rival, name);
      return !field?.isLiteral || inspector.passes(field.type().test, value, depth + 1);
    });
  };
  return (standing.length > 1 ? standing.find(matchesLiterals) : undefined) ?? standing[0];
}
