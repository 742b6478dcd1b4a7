import type { Figures } from "./table.ts";

const PIECE_BYTES = 1 << 20;
const LONGEST_NUMBER = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const POWERS_OF_TEN = Array.from({ length: 10 }, (_, power) => Number(`1e${power}`));

/** Gathers text as UTF-8. It writes the digits of numbers itself, as making a string of each takes five times as long. */
export class TextSink {
  private readonly pieces: Buffer[] = [];
  private piece = Buffer.allocUnsafe(PIECE_BYTES);
  private length = 0;

  addByte(byte: number): void {
    this.makeRoom(1);
    this.piece[this.length++] = byte;
  }

  addText(text: string): void {
    this.makeRoom(3 * text.length);
    this.length += this.piece.write(text, this.length);
  }

  /** As `fixed` would. Returns false, and adds nothing, where the rounding is in doubt or the digits are many. */
  addNumber(value: number, { decimals, isTrimmed }: Figures): boolean {
    const scaled = Math.abs(value) * POWERS_OF_TEN[decimals];
    const rounded = Math.round(scaled);
    if (!(rounded < 2 ** 31 && Math.abs(scaled - rounded) < 0.499)) return false;
    let units = rounded | 0;
    let places = decimals;
    for (; isTrimmed && places > 0 && units % 10 === 0; places--) units = (units / 10) | 0;
    let digits = places + 1;
    while (units >= POWERS_OF_TEN[digits]) digits++;

    this.makeRoom(LONGEST_NUMBER);
    const { piece } = this;
    if (value < 0 && units > 0) piece[this.length++] = MINUS;
    this.length += places > 0 ? digits + 1 : digits;
    for (let digit = 0, at = this.length - 1; digit < digits; digit++) {
      if (digit === places && places > 0) piece[at--] = POINT;
      piece[at--] = ZERO + (units % 10);
      units = (units / 10) | 0;
    }
    return true;
  }

  bytes(): Uint8Array {
    return Buffer.concat([...this.pieces, this.piece.subarray(0, this.length)]);
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes <= this.piece.length) return;
    this.pieces.push(this.piece.subarray(0, this.length));
    this.piece = Buffer.allocUnsafe(Math.max(PIECE_BYTES, bytes));
    this.length = 0;
  }
}
