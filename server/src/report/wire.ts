// JSON has no infinity and no NaN, and a report crosses it on its way to the preview. They travel as marked text.

interface Marked {
  nonFinite: string;
}

const isMarked = (value: unknown): value is Marked =>
  typeof value === "object" && value !== null && "nonFinite" in value;

/** A copy of plain data, with `change` applied to each value that is no list and no record. */
function mapped(value: unknown, change: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapped(item, change));
  if (typeof value !== "object" || value === null || isMarked(value)) return change(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapped(item, change)]));
}

/** The result is only for sending or storing, until `fromWire` has read it. */
export function toWire<T>(data: T): T {
  const mark = (leaf: unknown): unknown =>
    typeof leaf === "number" && !Number.isFinite(leaf) ? { nonFinite: String(leaf) } : leaf;
  return mapped(data, mark) as T;
}

export function fromWire<T>(data: T): T {
  return mapped(data, (leaf) => (isMarked(leaf) ? Number(leaf.nonFinite) : leaf)) as T;
}
