import { cellOf, geometryOf, type OutputTable } from "./table.ts";

/** RFC 7946, with one feature a line. */
export function write<Row>(table: OutputTable<Row>): Uint8Array {
  const columns = Object.entries(table.columns);
  const features = table.rows.map((row, index) => {
    const properties = Object.fromEntries(columns.map(([name, column]) => [name, cellOf(column, row)]));
    const feature = JSON.stringify({ type: "Feature", geometry: geometryOf(table, row), properties });
    // In pieces, since the whole may be longer than a string can be.
    return Buffer.from(`${index === 0 ? "" : ","}\n${feature}`);
  });
  const opening = `{"type":"FeatureCollection","name":${JSON.stringify(table.name)},"features":[`;
  return Buffer.concat([Buffer.from(opening), ...features, Buffer.from("\n]}\n")]);
}
