/** The middle item by `measure`; of an even number, the higher of the two. */
export const median = (items, measure = (item) => item) =>
  items.toSorted((a, b) => measure(a) - measure(b))[items.length >> 1];
