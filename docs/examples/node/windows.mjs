// Seeds, and the hashes and values of a string's windows.

import { multiply, P, power, subtract } from "./field.mjs";
import { rowAt, sha256 } from "./strings.mjs";

export const SEEDS = 64;

export function seedOf(digest, index) {
  const suffix = Buffer.alloc(8);
  suffix.writeBigUInt64BE(BigInt(index));
  return 2n + (BigInt(`0x${sha256(Buffer.concat([digest, suffix])).toString("hex")}`) % (P - 2n));
}

export class Windows {
  #string;
  #seed;
  #prefixHashes = [0n];
  #powers = new Map();

  constructor(string, seed) {
    this.#string = string;
    this.#seed = seed;
    this.length = string.symbols.length;
    for (const symbol of string.symbols) {
      this.#prefixHashes.push((this.#prefixHashes.at(-1) * seed + BigInt(symbol)) % P);
    }
  }

  hash(start, size) {
    if (!this.#powers.has(size)) this.#powers.set(size, power(this.#seed, size));
    const before = multiply(this.#prefixHashes[start], this.#powers.get(size));
    return subtract(this.#prefixHashes[start + size], before);
  }

  /** The hashes of the windows that start at every `stride` symbols. */
  hashes(size, stride = 1) {
    const hashes = [];
    for (let start = 0; start + size <= this.length; start += stride) {
      hashes.push(this.hash(start, size));
    }
    return hashes;
  }

  blockHashes(size) {
    return this.hashes(size, size);
  }

  value(start, { size, last }) {
    return last ? rowAt(this.#string, start, size) : [this.hash(start, size / 2)];
  }

  /** The values of the level's blocks, and of its tail if that has one. */
  values(level) {
    return Array.from({ length: level.m }, (_, i) => this.value(i * level.size, level));
  }
}

export const sameValue = (a, b) => a.every((element, column) => element === b[column]);
