import { SECTION_ANCHOR } from "../../shared/domain/report.ts";

/** The numbers of the page objects under a node of a PDF's page tree, in reading order. */
function pagesUnder(node: string, kidsOf: Map<string, string[]>): string[] {
  return kidsOf.get(node)?.flatMap((kid) => pagesUnder(kid, kidsOf)) ?? [node];
}

/** The page on which each anchor lies, from 1. Empty unless the PDF is laid out as Chromium writes it. */
export function pagesOfAnchors(pdf: Uint8Array): Map<string, number> {
  const text = Buffer.from(pdf).toString("latin1");
  const nodes = text.matchAll(/^(\d+) 0 obj\n<<\/Type \/Pages\n\/Count \d+\n\/Kids \[([^\]]*)\]/gm);
  const kidsOf = new Map([...nodes].map(([, node, kids]) => [node, kids.match(/\d+(?= 0 R)/g) ?? []]));
  const root = /^<<\/Type \/Catalog\n\/Pages (\d+) 0 R/m.exec(text)?.[1];
  const pages = root ? pagesUnder(root, kidsOf) : [];
  const anchors = text.matchAll(new RegExp(`/(${SECTION_ANCHOR}[a-z-]+) \\[(\\d+) 0 R /XYZ`, "g"));
  const found = [...anchors].filter(([, , page]) => pages.includes(page));
  return new Map(found.map(([, anchor, page]) => [anchor, pages.indexOf(page) + 1]));
}

/** A style cannot ask Chromium on which page a link ends. So print once to learn that, and again to show it. */
export async function printWithPageNumbers(html: string, print: (html: string) => Promise<Uint8Array>) {
  const draft = await print(html);
  const rules = [...pagesOfAnchors(draft)].map(
    ([anchor, page]) => `nav a[href="#${anchor}"]::after { content: "${page}"; }`,
  );
  return rules.length === 0 ? draft : print(html.replace("</style>", `${rules.join("\n")}</style>`));
}
