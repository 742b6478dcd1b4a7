/** A file's contents. Readers never touch the disk themselves. */
export interface InputFile {
  /** Without its folder; this is what messages call the file. */
  name: string;
  bytes: Uint8Array;
}
