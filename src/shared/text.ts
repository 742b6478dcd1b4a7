/** Fixed decimals with a true minus sign, and never "−0.0". */
export function formatNumber(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** For a term that follows another in an equation: "+ 3.2" or "− 3.2". */
export function formatTerm(value: number, decimals: number): string {
  return `${value < 0 ? "−" : "+"} ${Math.abs(value).toFixed(decimals)}`;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Three significant digits, as "1.23×10⁻⁵" where the number is small. */
export function formatSignificant(value: number): string {
  if (value === 0) return "0";
  const [mantissa, exponentText] = value.toExponential(2).split("e");
  const exponent = Number(exponentText);
  if (exponent >= -3) return formatNumber(value, Math.max(2 - exponent, 0));
  const power = [...String(-exponent)].map((digit) => SUPERSCRIPTS[Number(digit)]).join("");
  return `${mantissa.replace("-", "−")}×10⁻${power}`;
}

export function formatEstimate({ value, error }: { value: number; error: number }): string {
  return `${formatNumber(value, 1)} ± ${formatNumber(error, 1)}`;
}

export function formatPercent(fraction: number): string {
  return `${Math.round(fraction * 100)}\u00a0%`;
}

export function formatCount(count: number): string {
  // The first use of a locale would take as long as reading a small file.
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ",") : count.toLocaleString("en-US");
}

/** "1 block", "1,204 blocks". */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** As few digits as the number needs, for the round numbers on an axis. */
export function formatTick(value: number): string {
  return String(Number(value.toPrecision(10))).replace("-", "−");
}

/** The first number in text that these functions wrote, for sorting; null if there is none. */
export function parseFigure(text: string): number | null {
  const plain = text
    .replace("−", "-")
    .replace(/×10⁻(\S+)/, (_, power: string) => `e-${[...power].map((digit) => SUPERSCRIPTS.indexOf(digit)).join("")}`);
  const value = Number.parseFloat(plain);
  return Number.isNaN(value) ? null : value;
}

/** Puts "line 2" before "line 10". A collator would do, but takes longer to load than a survey takes to read. */
export function inNaturalOrder(first: string, second: string): number {
  const [a, b] = [first, second].map((name) =>
    name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0")),
  );
  return Number(a > b) - Number(a < b);
}
