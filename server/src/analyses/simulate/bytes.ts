// Numbers as bytes and back, and the digest that guards them on disk.
import { createHash } from "node:crypto";

export const DIGEST_BYTES = 32;

/** A view of the same memory. */
export function bytesOf(numbers: ArrayBufferView): Buffer {
  return Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}

/** A copy, since the bytes may not be aligned for doubles. */
export function numbersOf(bytes: Uint8Array): Float64Array {
  return new Float64Array(new Uint8Array(bytes).buffer);
}

export function digestOf(parts: readonly (Uint8Array | string)[]): Buffer {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest();
}
