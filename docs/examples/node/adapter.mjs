// The JSON-lines adapter: blockedit-verify conform -- node docs/examples/node/adapter.mjs

import { createInterface } from "node:readline";
import { readSketch } from "./container.mjs";
import { add, divide, locator, multiply, subtract } from "./field.mjs";
import { bestPlan, budgetCount, elementCount, levelOf, levelsOf } from "./plan.mjs";
import { recover } from "./recover.mjs";
import { Rejection, rejectUnless } from "./rejection.mjs";
import { isFaithful, sketch } from "./sketch.mjs";
import { exactStep } from "./step.mjs";
import { digestOf, rowAt } from "./strings.mjs";
import { correct, syndromesOf } from "./syndromes.mjs";
import { seedOf, Windows } from "./windows.mjs";

const parseBytes = (text) => Buffer.from(text.slice(2), "hex");
const spellBytes = (bytes) => `0x${Buffer.from(bytes).toString("hex")}`;
const spell = ({ w, symbols }) => (w === 8 ? spellBytes(symbols) : `0b${symbols.join("")}`);
const parseWords = (words) => words.map((word) => (word === null ? null : BigInt(word)));
const windowsOf = (text, seed) => new Windows(parse(text), BigInt(seed));

function parse(text) {
  if (text.startsWith("0x")) return { w: 8, symbols: parseBytes(text) };
  return { w: 1, symbols: Uint8Array.from(text.slice(2), Number) };
}

const OPERATIONS = {
  arithmetic(input) {
    const [a, b] = parseWords([input.a, input.b]);
    const quotient = b === 0n ? null : divide(a, b);
    return { sum: add(a, b), difference: subtract(a, b), product: multiply(a, b), quotient };
  },

  locator: ({ position }) => ({ locator: locator(position) }),

  hash: ({ seed, string, size }) => ({ hashes: windowsOf(string, seed).hashes(size) }),

  seed({ string, index }) {
    const digest = digestOf(parse(string));
    return { digest: spellBytes(digest), seed: seedOf(digest, index) };
  },

  syndromes: ({ values, count }) => ({ syndromes: syndromesOf(parseWords(values), count) }),

  correct: ({ received, syndromes }) => ({
    values: correct(parseWords(received), parseWords(syndromes)),
  }),

  columns({ string, size }) {
    const x = parse(string);
    const { m } = levelOf(x.symbols.length, x.w, size, true);
    return { rows: Array.from({ length: m }, (_, i) => rowAt(x, i * size, size)) };
  },

  pruning_plan({ length: n, symbol_bits: w, k, t, sizing }) {
    const header = { n, w, k, t, sizing };
    const plan = bestPlan(header, (level) => budgetCount(header, level));
    return {
      sizes: plan.map((level) => level.size),
      values: plan.map((level) => level.m),
      counts: plan.map((level) => level.r),
      elements: elementCount(plan),
    };
  },

  faithful({ seed, x, suffix, last_size: lastSize, counts }) {
    const { w, symbols } = parse(x);
    const levels = levelsOf(symbols.length, w, lastSize);
    const plan = levels.map((level, i) => ({ ...level, r: counts[i] }));
    return { faithful: isFaithful(plan, windowsOf(x, seed), windowsOf(x + suffix.slice(2), seed)) };
  },

  step: ({ seed, hashes, y, size, last }) => ({
    starts: exactStep(parseWords(hashes), windowsOf(y, seed), { size, last }),
  }),

  read_sketch(input) {
    const read = readSketch(parseBytes(input.sketch));
    const { scheme, sizing, k, t, parameters } = read;
    return {
      scheme,
      sizing,
      length: read.n,
      symbol_bits: read.w,
      k,
      t,
      parameters,
      digest: spellBytes(read.digest),
      elements: read.elements.length,
      sum: read.elements.reduce(add, 0n),
    };
  },

  sketch({ x, scheme, sizing, k, t, copies }) {
    rejectUnless(scheme === "pruning", "only pruning is supported");
    return { sketch: spellBytes(sketch(parse(x), { sizing, k, t, copies: copies.map(parse) })) };
  },

  recover: (input) => ({ x: spell(recover(parseBytes(input.sketch), parse(input.y))) }),
};

const DECLARATION = {
  name: "node-example",
  operations: Object.keys(OPERATIONS),
  schemes: ["pruning"],
  features: ["bits", "against"],
  timeout: 30,
};

function answer({ id, op, input }) {
  try {
    return { id, output: op === "hello" ? DECLARATION : OPERATIONS[op](input) };
  } catch (error) {
    // A bug must end the program, so that it cannot pass for a rejection.
    if (!(error instanceof Rejection)) throw error;
    return { id, reject: error.message };
  }
}

const spellWords = (_, value) => (typeof value === "bigint" ? String(value) : value);

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(answer(JSON.parse(line)), spellWords));
}
