// Arithmetic modulo p. Elements are BigInts.

export const P = 2n ** 64n - 2n ** 32n + 1n;

export const add = (a, b) => (a + b) % P;
export const subtract = (a, b) => (a + P - b) % P;
export const multiply = (a, b) => (a * b) % P;
export const divide = (a, b) => multiply(a, power(b, P - 2n));

export function power(base, exponent) {
  let result = 1n;
  let square = base;
  for (let rest = BigInt(exponent); rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = multiply(result, square);
    square = multiply(square, square);
  }
  return result;
}

const OMEGA = power(7n, (P - 1n) >> 32n);

// What bit i of a position contributes to its locator, once the 32 bits are reversed.
const FACTORS = Array.from({ length: 32 }, (_, i) => power(OMEGA, 2 ** (31 - i)));

export function locator(position) {
  return FACTORS.filter((_, i) => (position >>> i) & 1).reduce(multiply, 1n);
}
