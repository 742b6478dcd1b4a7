function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/**
 * Returns `next`, with each part that equals the same part of `previous` replaced by that one.
 * Every edit sends a whole new snapshot; this keeps the map from redrawing what has not changed.
 */
export function replaceEqualDeep<Value>(previous: unknown, next: Value): Value {
  if (!isContainer(previous) || !isContainer(next) || Array.isArray(previous) !== Array.isArray(next)) return next;
  const entries = Object.entries(next).map(([key, value]) => [key, replaceEqualDeep(previous[key], value)] as const);
  const isSame =
    entries.length === Object.keys(previous).length && entries.every(([key, value]) => value === previous[key]);
  if (isSame) return previous as Value;
  return (Array.isArray(next) ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as Value;
}
