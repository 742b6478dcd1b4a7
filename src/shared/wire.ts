import { decode, ExtensionCodec, encode } from "@msgpack/msgpack";

// The browser host's encoding. Unlike JSON, MessagePack keeps NaN and carries typed arrays whole.
const extensionCodec = new ExtensionCodec();

for (const [type, ArrayType] of [Float64Array, Float32Array, Int16Array].entries()) {
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof ArrayType ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // The copy gives the array a buffer of its own, aligned as its type needs.
    decode: (bytes) => new ArrayType(new Uint8Array(bytes).buffer),
  });
}

export function toWire(value: unknown): Uint8Array<ArrayBuffer> {
  return encode(value, { extensionCodec, ignoreUndefined: true });
}

export function fromWire(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec });
}
