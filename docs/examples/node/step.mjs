// The exact step: what a copy says about the values of a level.

import { sameValue } from "./windows.mjs";

/** For each block hash, the start of the leftmost window of the copy that stays live, or null. */
export function exactStep(blockHashes, copy, level) {
  const { size } = level;
  const hashes = copy.hashes(size);
  const startsByHash = new Map(blockHashes.map((hash) => [hash, []]));
  for (const [start, hash] of hashes.entries()) startsByHash.get(hash)?.push(start);

  // Killing never makes a conflict, so one pass finds each leftmost conflict in turn,
  // and a hash whose live windows agree is settled.
  const dead = new Uint8Array(hashes.length);
  const settled = new Set();
  for (const [j, hash] of hashes.entries()) {
    if (dead[j] || !startsByHash.has(hash) || settled.has(hash)) continue;
    const value = copy.value(j, level);
    const rival = startsByHash
      .get(hash)
      .find((other) => other > j && !dead[other] && !sameValue(value, copy.value(other, level)));
    if (rival === undefined) {
      settled.add(hash);
    } else {
      dead.fill(1, j, j + size);
      dead.fill(1, Math.max(rival - size + 1, 0), rival + size);
    }
  }

  const leftmost = new Map();
  for (const [hash, starts] of startsByHash)
    leftmost.set(
      hash,
      starts.find((j) => !dead[j]),
    );
  return blockHashes.map((hash) => leftmost.get(hash) ?? null);
}

/** A guess at each of the level's values, or null where it is erased. The tail's always is. */
export function guessValues(blockHashes, copy, level) {
  const starts = exactStep(blockHashes, copy, level);
  if (starts.length < level.m) starts.push(null);
  return starts.map((start) => (start === null ? null : copy.value(start, level)));
}
