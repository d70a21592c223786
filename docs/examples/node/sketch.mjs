// Alice's side.

import { checkHeader, writeSketch } from "./container.mjs";
import { bestPlan, budgetCount, elementCount, inReach, isMatched } from "./plan.mjs";
import { Rejection, rejectUnless } from "./rejection.mjs";
import { guessValues } from "./step.mjs";
import { digestOf, pack } from "./strings.mjs";
import { syndromesOf } from "./syndromes.mjs";
import { SEEDS, sameValue, seedOf, Windows } from "./windows.mjs";

/** The stored sketch of x: for the budget (k, t) or, under "against", for the copies. */
export function sketch(x, { sizing, k = 0, t = 0, copies = [] }) {
  const header = { sizing, w: x.w, n: x.symbols.length, k, t, digest: digestOf(x) };
  checkHeader(header);
  const named = copies.length > 0;
  rejectUnless(named === (sizing === "against"), "against sizing needs copies, and no other does");
  rejectUnless(
    copies.every((copy) => copy.w === x.w),
    "a copy has another kind of symbols",
  );
  const carried = pack(x);
  const pruning = pruningSketch(x, header, copies);
  if (pruning !== null && pruning.length <= carried.length) return pruning;
  return writeSketch({ ...header, scheme: "whole", parameters: [], carried, elements: [] });
}

/** Whether windows that hash like a block of x have its value, at every matched level. */
export function isFaithful(plan, x, windows = x) {
  return plan.filter(isMatched).every((level) => {
    const values = x.values(level);
    // One block for each hash will do, since the others are windows too.
    const valueByHash = new Map(x.blockHashes(level.size).map((hash, i) => [hash, values[i]]));
    return windows.hashes(level.size).every((hash, start) => {
      const value = valueByHash.get(hash);
      return value === undefined || sameValue(value, windows.value(start, level));
    });
  });
}

/** The stored sketch, or null where the scheme says to carry x. */
function pruningSketch(x, header, copies) {
  const plan = choosePlan(x, header, copies);
  if (64 * elementCount(plan) >= header.n * header.w) return null;
  if (!copies.every((copy) => inReach(header, plan, copy))) return null;

  for (let index = 0; index < SEEDS; index++) {
    const windows = new Windows(x, seedOf(header.digest, index));
    if (header.sizing === "guaranteed" && !isFaithful(plan, windows)) continue;
    const parameters = [index, plan.at(-1).size, ...plan.map((level) => level.r)];
    const elements = plan.flatMap((level) => levelSyndromes(windows.values(level), level));
    return writeSketch({ ...header, scheme: "pruning", parameters, elements });
  }
  throw new Rejection("no seed is faithful");
}

function levelSyndromes(rows, { columns, r }) {
  const column = (c) => rows.map((row) => row[c]);
  return Array.from({ length: columns }, (_, c) => syndromesOf(column(c), r)).flat();
}

function choosePlan(x, header, copies) {
  if (header.sizing !== "against") return bestPlan(header, (level) => budgetCount(header, level));
  const seed = seedOf(header.digest, 0);
  const [own, ...others] = [x, ...copies].map((string) => new Windows(string, seed));
  return bestPlan(header, (level) => {
    const needs = others.map((copy) => need(own, copy, level));
    return Math.min(level.m, Math.max(0, ...needs));
  });
}

function need(x, copy, level) {
  const values = x.values(level);
  const guesses = guessValues(x.blockHashes(level.size), copy, level);
  const erased = guesses.filter((guess) => guess === null);
  const wrong = guesses.filter((guess, i) => guess !== null && !sameValue(guess, values[i]));
  return erased.length + 2 * wrong.length;
}
