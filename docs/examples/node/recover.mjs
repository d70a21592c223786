// Bob's side.

import { readSketch } from "./container.mjs";
import { multiply, power, subtract } from "./field.mjs";
import { inReach, isMatched } from "./plan.mjs";
import { rejectUnless } from "./rejection.mjs";
import { guessValues } from "./step.mjs";
import { digestOf, joinRows, unpack } from "./strings.mjs";
import { correct } from "./syndromes.mjs";
import { seedOf, Windows } from "./windows.mjs";

/** Alice's string, from her stored sketch (a Buffer) and the copy y. Throws a Rejection on failure. */
export function recover(stored, y) {
  const sketch = readSketch(stored);
  const { scheme, carried, n, w, digest } = sketch;
  const x = scheme === "whole" ? unpack(carried, n, w) : descend(sketch, y);
  rejectUnless(digestOf(x).equals(digest), "the result has the wrong digest");
  return x;
}

function descend(sketch, y) {
  const { n, w, digest, parameters, plan } = sketch;
  rejectUnless(y.w === w, "the copy has another kind of symbols");
  rejectUnless(inReach(sketch, plan, y), "the copy is out of reach");
  const seed = seedOf(digest, parameters[0]);
  const copy = new Windows(y, seed);
  const elements = [...sketch.elements];

  let hashes = [];
  for (const level of plan) {
    const guesses = isMatched(level)
      ? guessValues(hashes, copy, level)
      : new Array(level.m).fill(null);
    const rows = correctRows(guesses, elements.splice(0, level.columns * level.r), level);
    if (level.last) return joinRows(rows, level.size, n, w);
    hashes = halve(hashes, rows, power(seed, level.size / 2));
  }
}

function correctRows(guesses, syndromes, { columns, r }) {
  const corrected = Array.from({ length: columns }, (_, c) => {
    const guess = guesses.map((row) => row?.[c] ?? null);
    return correct(guess, syndromes.slice(c * r, (c + 1) * r));
  });
  return guesses.map((_, i) => corrected.map((column) => column[i]));
}

/** The next level's block hashes. A value beyond the blocks is the tail's. */
function halve(hashes, rows, shift) {
  return rows.flatMap(([left], i) =>
    i < hashes.length ? [left, subtract(hashes[i], multiply(left, shift))] : [left],
  );
}
