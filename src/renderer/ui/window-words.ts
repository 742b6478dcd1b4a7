/** What the command line's options are called in the dialog that imports a grid. */
const GRID_FIELDS: [option: RegExp, field: string][] = [
  [/--grid-variable( NAME)?/g, "“Variable”"],
  [/--grid-crs/g, "“Coordinate system”"],
  [/--grid-nodata=/g, "“No-data value” as "],
  [/--grid-nodata/g, "“No-data value”"],
  [/--grid-unit/g, "“Height unit”"],
  [/--grid-window( W\/E\/S\/N)?/g, "“Window”"],
];

/** Other messages say what to do in words, and add the option in brackets. */
const BRACKETED_OPTION = / \(--[a-z]{3}[^()]*\)/g;

/** Messages serve the command line too, and so name its options, which the window does not have. */
export function inWindowWords(message: string): string {
  const plain = message.replace(BRACKETED_OPTION, "");
  return GRID_FIELDS.reduce((text, [option, field]) => text.replace(option, field), plain);
}
