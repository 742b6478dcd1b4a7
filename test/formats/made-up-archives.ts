import { crc32, deflateRawSync } from "node:zlib";
import fc from "fast-check";

function littleEndian(...fields: [value: number, bytes: number][]): Buffer {
  const buffers = fields.map(([value, bytes]) => {
    const buffer = Buffer.alloc(bytes);
    buffer.writeUIntLE(value, 0, bytes);
    return buffer;
  });
  return Buffer.concat(buffers);
}

/** `declaredSize` makes the archive lie about every member. */
export function zipOf(files: Record<string, string | Uint8Array>, declaredSize?: number): Buffer {
  const [members, entries]: Buffer[][] = [[], []];
  for (const [path, content] of Object.entries(files)) {
    const [name, plain] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(plain);
    const sizes = littleEndian([packed.length, 4], [declaredSize ?? plain.length, 4], [name.length, 4]);
    const shared = Buffer.concat([littleEndian([20, 4], [8, 6], [crc32(plain), 4]), sizes]);
    const place = littleEndian([0, 6], [0, 4], [Buffer.concat(members).length, 4]);
    entries.push(Buffer.concat([Buffer.from("PK\x01\x02\x14\0"), shared, place, name]));
    members.push(Buffer.concat([Buffer.from("PK\x03\x04"), shared, name, packed]));
  }
  const [body, directory] = [Buffer.concat(members), Buffer.concat(entries)];
  const count = entries.length;
  const end = littleEndian([0, 4], [count, 2], [count, 2], [directory.length, 4], [body.length, 6]);
  return Buffer.concat([body, directory, Buffer.from("PK\x05\x06"), end]);
}

/** Copies with a few bytes changed, and half of them cut short too. */
export function damaged(bytes: Uint8Array): fc.Arbitrary<Buffer> {
  const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 4 });
  return fc.tuple(changes, fc.option(fc.nat(bytes.length), { freq: 2 })).map(([changed, length]) => {
    const copy = Buffer.from(bytes);
    for (const [position, value] of changed) copy[position] = value;
    return copy.subarray(0, length ?? copy.length);
  });
}
