// A sketch as bytes. Every sketch has { scheme, sizing, w, n, k, t, digest, parameters, elements }.
// Under "whole" it also has `carried`, the packed string. Reading "pruning" adds its `plan`.

import { P } from "./field.mjs";
import { allowedSizes, budgetCount, elementCount, levelsOf } from "./plan.mjs";
import { rejectUnless } from "./rejection.mjs";
import { packedLength } from "./strings.mjs";
import { SEEDS } from "./windows.mjs";

const MAGIC = Buffer.from("89424553", "hex");
const VERSION = 1;
const SCHEMES = ["whole", "pruning"];
const SIZINGS = ["guaranteed", "compact", "against"];

export function writeSketch({ scheme, sizing, w, n, k, t, digest, parameters, carried, elements }) {
  const stored = Buffer.alloc(8 * elements.length);
  for (const [i, element] of elements.entries()) stored.writeBigUInt64BE(element, 8 * i);
  const body = Buffer.concat([
    MAGIC,
    Buffer.of(VERSION, SCHEMES.indexOf(scheme), SIZINGS.indexOf(sizing), w),
    ...[n, k, t].map(varint),
    digest,
    ...[parameters.length, ...parameters].map(varint),
    carried ?? Buffer.of(),
    stored,
  ]);
  return Buffer.concat([body, crc32(body)]);
}

export function readSketch(bytes) {
  const input = new Cursor(bytes);
  const sketch = readHeader(input);
  if (sketch.scheme === "whole") {
    rejectUnless(sketch.parameters.length === 0, "a carried string has parameters");
    sketch.carried = input.take(packedLength(sketch.n, sketch.w));
  } else {
    sketch.plan = readPlan(sketch);
  }
  const stored = input.take(8 * elementCount(sketch.plan ?? []));
  const checksum = input.take(4);
  rejectUnless(input.position === bytes.length, "bytes follow the sketch");
  rejectUnless(checksum.equals(crc32(bytes.subarray(0, -4))), "wrong CRC");
  const elements = Array.from({ length: stored.length / 8 }, (_, i) =>
    stored.readBigUInt64BE(8 * i),
  );
  rejectUnless(
    elements.every((element) => element < P),
    "an element is not below p",
  );
  return { ...sketch, elements };
}

export function checkHeader({ sizing, w, n, k, t }) {
  rejectUnless(SIZINGS.includes(sizing), "unknown sizing");
  rejectUnless(w === 8 || w === 1, "symbols are neither bytes nor bits");
  for (const [name, value, log] of [
    ["n", n, 41],
    ["k", k, 20],
    ["t", t, 41],
  ]) {
    const inRange = Number.isInteger(value) && value >= 0 && value <= 2 ** log;
    rejectUnless(inRange, `${name} is not a whole number from 0 to 2^${log}`);
  }
  rejectUnless(sizing !== "against" || k + t === 0, "a budget under against sizing");
}

function readHeader(input) {
  rejectUnless(input.take(4).equals(MAGIC), "not a sketch");
  const [version, scheme, sizing, w] = input.take(4);
  rejectUnless(version === VERSION, "unknown version");
  rejectUnless(scheme < SCHEMES.length, "the scheme is neither whole nor pruning");
  const [n, k, t] = input.varints(3);
  const header = { scheme: SCHEMES[scheme], sizing: SIZINGS[sizing], w, n, k, t };
  checkHeader(header);
  const digest = input.take(32);
  const count = input.varint();
  rejectUnless(count <= 255, "too many parameters");
  return { ...header, digest, parameters: input.varints(count) };
}

function readPlan(header) {
  const { n, w, sizing } = header;
  const [seedIndex, lastSize, ...counts] = header.parameters;
  rejectUnless(seedIndex < SEEDS, "no valid seed index");
  rejectUnless(allowedSizes(n, w).includes(lastSize), "no allowed last size");
  const levels = levelsOf(n, w, lastSize);
  rejectUnless(counts.length === levels.length, "not one count for each level");
  return levels.map((level, i) => {
    const r = counts[i];
    const valid = sizing === "against" ? r <= level.m : r === budgetCount(header, level);
    rejectUnless(valid, `wrong count at block size ${level.size}`);
    return { ...level, r };
  });
}

class Cursor {
  position = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  take(count) {
    rejectUnless(count <= this.bytes.length - this.position, "the sketch is cut short");
    this.position += count;
    return this.bytes.subarray(this.position - count, this.position);
  }

  // A number above 2^53 is rounded, but stays far above every field's limit.
  varint() {
    let number = 0;
    for (let i = 0; ; i++) {
      rejectUnless(i < 9, "a varint is too long");
      const [byte] = this.take(1);
      rejectUnless(byte !== 0 || i === 0, "a varint ends in zero");
      number += (byte % 128) * 128 ** i;
      if (byte < 128) return number;
    }
  }

  varints(count) {
    return Array.from({ length: count }, () => this.varint());
  }
}

function varint(number) {
  if (number < 128) return Buffer.of(number);
  return Buffer.of(128 + (number % 128), ...varint(Math.floor(number / 128)));
}

// zlib.crc32 is missing before Node 20.15.
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  const stored = Buffer.alloc(4);
  stored.writeInt32BE(~crc);
  return stored;
}
