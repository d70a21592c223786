// Reed-Solomon syndromes of one column. A polynomial lists its coefficients from the constant up.

import { add, divide, locator, multiply, P, subtract } from "./field.mjs";
import { rejectUnless } from "./rejection.mjs";

export function syndromesOf(values, count) {
  const sums = new Array(count).fill(0n);
  for (const [i, value] of values.entries()) {
    const x = locator(i);
    let term = value;
    for (let j = 0; j < count; j++) {
      sums[j] += term;
      term = multiply(term, x);
    }
  }
  return sums.map((sum) => sum % P);
}

/** The column that has these syndromes and is near `guess`, in which null is an erasure. */
export function correct(guess, syndromes) {
  const positions = [...guess.keys()];
  const erasures = positions.filter((i) => guess[i] === null);
  const spare = syndromes.length - erasures.length;
  rejectUnless(spare >= 0, "more erasures than syndromes");

  const values = guess.map((value) => value ?? 0n);
  const residues = syndromesOf(values, syndromes.length).map((s, j) => subtract(syndromes[j], s));
  const gamma = vanishingAt(erasures);
  const lambda = recurrence(Array.from({ length: spare }, (_, j) => dot(gamma, residues, j)));
  const e = lambda.length - 1;
  const errors = positions.filter((i) => guess[i] !== null && evaluate(lambda, locator(i)) === 0n);
  rejectUnless(errors.length === e && 2 * e <= spare, "too many errors to correct");

  const faults = [...erasures, ...errors];
  const product = vanishingAt(faults);
  for (const i of faults) {
    const x = locator(i);
    const others = withoutRoot(product, x);
    values[i] = add(values[i], divide(dot(others, residues, 0), evaluate(others, x)));
  }
  return values;
}

function dot(polynomial, sequence, offset) {
  return polynomial.reduce((sum, c, m) => sum + c * sequence[offset + m], 0n) % P;
}

function evaluate(polynomial, x) {
  return polynomial.reduceRight((sum, c) => (sum * x + c) % P, 0n);
}

/** The product of (z - X) over the locators of the positions. */
function vanishingAt(positions) {
  let product = [1n];
  for (const x of positions.map(locator)) {
    product = [0n, ...product].map((c, m) => subtract(c, multiply(x, product[m] ?? 0n)));
  }
  return product;
}

function withoutRoot(polynomial, root) {
  const quotient = polynomial.slice(1);
  for (let m = quotient.length - 2; m >= 0; m--) {
    quotient[m] = add(quotient[m], multiply(root, quotient[m + 1]));
  }
  return quotient;
}

/** Berlekamp-Massey: the monic polynomial of least degree that annihilates the sequence. */
function recurrence(sequence) {
  let current = [1n];
  let previous = { polynomial: [1n], miss: 1n, offset: -1 };
  for (let end = 0; end < sequence.length; end++) {
    const offset = end - (current.length - 1);
    const miss = dot(current, sequence, offset);
    if (miss === 0n) continue;
    // Shift one of the two so that their misses line up, and cancel this one.
    const gap = offset - previous.offset;
    const mine = shifted(current, Math.max(gap, 0));
    const other = shifted(previous.polynomial, Math.max(-gap, 0));
    const scale = divide(miss, previous.miss);
    if (gap > 0) previous = { polynomial: current, miss, offset };
    current = mine.map((c, m) => subtract(c, multiply(scale, other[m] ?? 0n)));
  }
  return current;
}

const shifted = (polynomial, places) => [...new Array(places).fill(0n), ...polynomial];
