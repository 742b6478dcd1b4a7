// Just enough XML for a workbook, whose sheets are too large to build a tree of.

export interface XmlElement {
  attributes: string;
  content: string;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const patterns = new Map<string, RegExp>();

function compiled(source: string, flags = ""): RegExp {
  const pattern = patterns.get(source) ?? new RegExp(source, flags);
  patterns.set(source, pattern);
  return pattern;
}

/** The elements of one name, with any prefix. They must not nest. One that is never closed runs to the end. */
export function* elementsOf(xml: string, name: string): Generator<XmlElement> {
  const opening = compiled(`<((?:\\w+:)?${name})(?=[\\s/>])([^<>]*)>`, "g");
  for (let position = 0; ; ) {
    opening.lastIndex = position;
    const match = opening.exec(xml);
    if (!match) return;
    const [, tag, attributes] = match;
    const start = opening.lastIndex;
    const end = attributes.endsWith("/") ? start : xml.indexOf(`</${tag}>`, start);
    position = end === -1 ? xml.length : end;
    yield { attributes, content: xml.slice(start, position) };
  }
}

export function contentOf(xml: string, name: string): string {
  return elementsOf(xml, name).next().value?.content ?? "";
}

export function attributeOf({ attributes }: XmlElement, name: string): string | undefined {
  const match = compiled(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`).exec(attributes);
  return match ? unescapeXml(match[1] ?? match[2]) : undefined;
}

export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d{1,6}|x[\da-fA-F]{1,5})|(amp|lt|gt|quot|apos));/g, (_, code?: string, name = "") =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
  );
}
