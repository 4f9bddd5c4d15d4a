/** The middle item, or the upper of the two middle ones. */
export const median = (items, valueOf = (item) => item) =>
  items.toSorted((a, b) => valueOf(a) - valueOf(b))[items.length >> 1];
