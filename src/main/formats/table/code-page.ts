import { analyse } from "chardet";
import { countNamedRoles } from "./header-names.ts";

const WESTERN = "windows-1252";
/** In the order of preference where two fit equally well. */
const CODE_PAGES = [
  ...[WESTERN, "windows-1250", "iso-8859-2", "windows-1251", "koi8-r", "ibm866", "windows-1253", "windows-1254"],
  ...["macintosh", "shift_jis", "euc-jp", "gb18030", "big5", "euc-kr"],
];
const INSPECTED_BYTES = 65_536;
/** A wrong code page makes "S¸d" of "Süd", whose parts would pass for names of columns. */
const SIGN_WITHIN_WORD = /\p{L}[^\p{L}\p{ASCII}]\p{L}/u;

/**
 * The likeliest code page of text that is not Unicode: the one in which it has the most known column names. Failing
 * that, accents come singly in Latin text, so runs of them are another script, which letter statistics can tell.
 */
export function guessCodePage(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, INSPECTED_BYTES)).toString("latin1");
  const words = [...new Set(start.split(/[\t\r\n ,;"]+/))].filter((word) => /\P{ASCII}/u.test(word)).slice(0, 200);
  const sample = Buffer.from(words.join(" "), "latin1");
  const scores = CODE_PAGES.map((page) => {
    const decoded = new TextDecoder(page).decode(sample).split(/[ |]/);
    return countNamedRoles(decoded.filter((word) => !SIGN_WITHIN_WORD.test(word)));
  });
  const candidates = CODE_PAGES.filter((_, index) => scores[index] === Math.max(...scores));
  if (candidates.length === 1 || !words.some((word) => /\P{ASCII}{4}/u.test(word))) return candidates[0];
  const ranked = analyse(sample).map(({ name }) => name.toLowerCase());
  return ranked.find((page) => candidates.includes(page)) ?? candidates[0];
}
