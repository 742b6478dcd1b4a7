import { analyse } from "chardet";
import { countNamedRoles } from "./header-names.ts";

const WESTERN = "windows-1252";
/** In the order of preference where two fit equally well. */
const CODE_PAGES = [
  ...[WESTERN, "windows-1250", "iso-8859-2", "windows-1251", "koi8-r", "ibm866", "windows-1253", "windows-1254"],
  ...["macintosh", "shift_jis", "euc-jp", "gb18030", "big5", "euc-kr"],
];
const INSPECTED_BYTES = 65_536;
const TWO_NUMBERS = /\d"?[\t ,;|]+"?-?\d/;

function foreignWords(lines: string[]): string[] {
  const words = new Set(lines.flatMap((line) => line.split(/[\t ,;"]+/)));
  return [...words].filter((word) => /\P{ASCII}/u.test(word)).slice(0, 200);
}

/**
 * The likeliest code page of text that is not Unicode: the one in which it has the most known column names. Failing
 * that, accents come singly in Latin text, so runs of them are another script, which letter statistics can tell.
 */
export function guessCodePage(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, INSPECTED_BYTES)).toString("latin1");
  const lines = start.split(/[\r\n]+/);
  const words = foreignWords(lines);
  const sample = Buffer.from(words.join(" "), "latin1");
  // In a wrong code page, the halves of a station's name may pass for names of columns.
  const names = Buffer.from(foreignWords(lines.filter((line) => !TWO_NUMBERS.test(line))).join(" "), "latin1");
  const scores = CODE_PAGES.map((page) => countNamedRoles(new TextDecoder(page).decode(names).split(/[ |]/)));
  const candidates = CODE_PAGES.filter((_, index) => scores[index] === Math.max(...scores));
  if (candidates.length === 1 || !words.some((word) => /\P{ASCII}{4}/u.test(word))) return candidates[0];
  const ranked = analyse(sample).map(({ name }) => name.toLowerCase());
  return ranked.find((page) => candidates.includes(page)) ?? candidates[0];
}
