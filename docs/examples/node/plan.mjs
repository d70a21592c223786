// The shape of a pruning sketch. A plan lists its levels from the top down, each with its
// block size, whether it is the last, its columns, its m values and its count r.

import { columnCount } from "./strings.mjs";

const USUAL = [2, 3, 4, 5, 6, 7, 8];
const WIDE = [16, 32, 64, 128];

export function allowedSizes(n, w) {
  const fitting = (cs) => cs.map((c) => Math.floor((63 * c) / w)).filter((b) => n <= b * 2 ** 32);
  const usual = fitting(USUAL);
  return usual.length > 0 ? usual : fitting(WIDE).slice(0, 1);
}

/** The levels, still without their counts. */
export function levelsOf(n, w, lastSize) {
  const levels = [levelOf(n, w, lastSize, true)];
  while (levels[0].size <= n) levels.unshift(levelOf(n, w, 2 * levels[0].size, false));
  return levels;
}

export function levelOf(n, w, size, last) {
  const tailHasValue = n % size >= (last ? 1 : size / 2);
  const m = Math.floor(n / size) + (tailHasValue ? 1 : 0);
  return { size, last, m, columns: last ? columnCount(size, w) : 1 };
}

/** A level's count under guaranteed or compact sizing. */
export function budgetCount({ sizing, k, t }, { size, m }) {
  const blocks = Math.floor(t / size);
  return Math.min(m, sizing === "guaranteed" ? 24 * k + 6 * blocks + 1 : 3 * k + blocks + 1);
}

/** The plan that a writer must take, where `countOf` gives a level's count. */
export function bestPlan({ n, w, sizing }, countOf) {
  const allowed = allowedSizes(n, w);
  const sizes = sizing === "against" && n > 2 ** 20 ? [allowed[2] ?? allowed.at(-1)] : allowed;
  return sizes
    .map((size) => levelsOf(n, w, size).map((level) => ({ ...level, r: countOf(level) })))
    .reduce((best, plan) => (elementCount(plan) <= elementCount(best) ? plan : best));
}

export const isMatched = ({ r, m }) => r < m;
export const elementCount = (plan) => plan.reduce((sum, { r, columns }) => sum + r * columns, 0);

export function inReach({ n, w }, plan, copy) {
  return n <= 8 * (copy.symbols.length + (64 * elementCount(plan)) / w);
}
