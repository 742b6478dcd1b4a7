/** For the label of an edit: what a request changes, by the names given for its keys, in their order. */
export function namesOfChanges(names: Record<string, string>, request: Record<string, unknown>): string[] {
  return Object.keys(names)
    .filter((key) => request[key] !== undefined)
    .map((key) => names[key]);
}
