// A string is { w, symbols }: the bits in a symbol, and a Uint8Array with one symbol in each entry.

import { createHash } from "node:crypto";

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest();
export const digestOf = (string) => sha256(pack(string));
export const packedLength = (n, w) => Math.ceil((n * w) / 8);
export const columnCount = (size, w) => Math.ceil((size * w) / 63);

export function pack({ w, symbols }) {
  if (w === 8) return symbols;
  const bytes = new Uint8Array(packedLength(symbols.length, w));
  for (const [i, bit] of symbols.entries()) bytes[i >>> 3] |= bit << (7 - (i & 7));
  return bytes;
}

export function unpack(bytes, n, w) {
  const symbolAt = w === 8 ? (i) => bytes[i] : (i) => (bytes[i >>> 3] >> (7 - (i & 7))) & 1;
  return { w, symbols: new Uint8Array(n).map((_, i) => symbolAt(i)) };
}

/** The row of the `size` symbols from `start`, with zeros for those past the end. */
export function rowAt({ w, symbols }, start, size) {
  const columns = columnCount(size, w);
  let bits = 0n;
  for (let i = start; i < start + size; i++) bits = (bits << BigInt(w)) | BigInt(symbols[i] ?? 0);
  bits <<= BigInt(63 * columns - size * w);
  return Array.from({ length: columns }, (_, c) =>
    BigInt.asUintN(63, bits >> BigInt(63 * (columns - 1 - c))),
  );
}

/** The first n symbols of the rows, each of which holds `size`. */
export function joinRows(rows, size, n, w) {
  const symbols = new Uint8Array(rows.length * size);
  for (const [i, row] of rows.entries()) {
    let bits = row.reduce((high, element) => (high << 63n) | element, 0n);
    bits >>= BigInt(63 * row.length - size * w);
    for (let j = size - 1; j >= 0; j--) {
      symbols[i * size + j] = Number(BigInt.asUintN(w, bits));
      bits >>= BigInt(w);
    }
  }
  return { w, symbols: symbols.subarray(0, n) };
}
