// A port of format 1 to Node.js 20, written from docs/porting.md. Test it with:
//
//     robust-gray-audit conform -- node examples/port.js
//
// Bit strings are strings of "0" and "1", as in the protocol. Indices and values
// are BigInts, since k reaches 130. Lengths, positions and weights are Numbers.
"use strict";

const readline = require("node:readline");

// Bit strings

const toBigInt = (bits) => BigInt("0b" + bits);
const toBits = (number, width) => number.toString(2).padStart(width, "0");
const xor = (a, b) => Array.from(a, (bit, p) => (bit === b[p] ? "0" : "1")).join("");
const xorEach = (bits, bit) => xor(bits, bit.repeat(bits.length));
const not = (bit) => (bit === "0" ? "1" : "0");
const weight = (bits) => bits.replaceAll("0", "").length;
const distance = (a, b) => weight(xor(a, b));
const select = (bits, positions) => positions.map((p) => bits[p]).join("");

const reflected = (i, width) => toBits(i ^ (i >> 1n), width);

function indexOf(message) {
  let index = 0n;
  for (let rest = toBigInt(message); rest > 0n; rest >>= 1n) index ^= rest;
  return index;
}

function majority(bits) {
  const lead = 2 * weight(bits) - bits.length;
  if (lead === 0) return bits[0];
  return lead > 0 ? "1" : "0";
}

function unary(bits) {
  // Each further leading one brings the pattern a step nearer or a step farther.
  let best = 0;
  let bestGain = 0;
  let gain = 0;
  for (let u = 1; u <= bits.length; u++) {
    gain += bits[u - 1] === "1" ? 1 : -1;
    if (gain > bestGain) [best, bestGain] = [u, gain]; // strict: a tie keeps the smallest u
  }
  return BigInt(best);
}

// Input checks

/** A bad request. Only this becomes an error reply, so a bug cannot pass for a refusal. */
class InputError extends Error {}

function check(condition, message) {
  if (!condition) throw new InputError(message);
}

const isBits = (text) => typeof text === "string" && /^[01]*$/.test(text);

function parseDecimal(text) {
  // BigInt() alone would also accept "", " 7", "-1" and "0x7".
  check(typeof text === "string" && /^[0-9]+$/.test(text), "expected a string of decimal digits");
  return BigInt(text);
}

function areIndependent(rows) {
  const basis = [];
  for (let row of rows.map(toBigInt)) {
    // XOR makes the row smaller exactly when it clears the pivot's leading bit.
    for (const pivot of basis) if ((row ^ pivot) < row) row ^= pivot;
    if (row === 0n) return false;
    basis.push(row);
  }
  return true;
}

// The codes

class BaseCode {
  constructor(rows) {
    check(Array.isArray(rows) && rows.length > 0, "the generator has no rows");
    check(rows.every(isBits), "a row is not a string of bits");
    check(rows.every((row) => row.length === rows[0].length), "the rows differ in length");
    check(rows[0].length > 0 && areIndependent(rows), "the rows are dependent");
    this.rows = rows;
    this.k = rows.length;
    this.n = rows[0].length;
  }

  codeword(message) {
    return this.rows.filter((_, p) => message[p] === "1").reduce(xor, "0".repeat(this.n));
  }

  /** All 2^k messages, zero first. The protocol needs them only for k up to 12. */
  messages() {
    return Array.from({ length: 2 ** this.k }, (_, v) => toBits(v, this.k));
  }

  minimumDistance() {
    const weights = this.messages().map((message) => weight(this.codeword(message)));
    return weights.slice(1).reduce((a, b) => Math.min(a, b));
  }

  decode(word) {
    let best = { cost: Infinity };
    for (const message of this.messages()) {
      const error = xor(word, this.codeword(message));
      const cost = weight(error);
      // A tie compares the errors, not the messages or the codewords.
      if (cost < best.cost || (cost === best.cost && error < best.error)) {
        best = { message, error, cost };
      }
    }
    return best.message;
  }
}

class RobustGrayCode {
  constructor({ generator, marker }) {
    check(Number.isInteger(marker) && marker >= 1, "the marker length must be at least 1");
    this.base = new BaseCode(generator);
    this.markerLength = marker;
    this.length = 2 * this.base.n + 3 * marker;
    // The last milestone starts no block, so the last block is one before it.
    this.lastBlock = (1n << BigInt(this.base.k)) - 2n;
    this.size = this.blockStart(this.lastBlock + 1n);
  }

  /** c(i) */
  codeword(i) {
    return this.base.codeword(reflected(i, this.base.k));
  }

  /** w(i) */
  milestone(i) {
    const marker = String(i % 2n).repeat(this.markerLength);
    const codeword = this.codeword(i);
    return marker + codeword + marker + codeword + marker;
  }

  /** flips(i). The final position is left out: flipping it is the step into the next block. */
  flips(i) {
    const difference = xor(this.milestone(i), this.milestone(i + 1n)).slice(0, -1);
    return [...difference].flatMap((bit, p) => (bit === "1" ? [p] : []));
  }

  /** m(i) */
  stepWeight(i) {
    return BigInt(distance(this.codeword(i), this.codeword(i + 1n)));
  }

  /** r(i), by Algorithm 1 */
  blockStart(i) {
    const { rows, k } = this.base;
    let sum = 0n;
    for (let z = 0; z < k; z++) {
      const power = 1n << BigInt(z);
      sum += ((i + power) / (2n * power)) * BigInt(weight(rows[k - 1 - z]));
    }
    return 3n * BigInt(this.markerLength) * i + 2n * sum;
  }

  encode(value) {
    check(value < this.size, `the value must be below ${this.size}`);
    // r(i) is the sum of r(2^b) over the set bits of i, so greed finds the block.
    let block = 0n;
    let offset = value;
    for (let power = 1n << BigInt(this.base.k - 1); power > 0n; power >>= 1n) {
      const start = this.blockStart(power);
      if (start <= offset) {
        block += power;
        offset -= start;
      }
    }
    const word = [...this.milestone(block)];
    for (const p of this.flips(block).slice(0, Number(offset))) word[p] = not(word[p]);
    return word.join("");
  }

  /** The chunks s1, c1, s2, c2 and s3. */
  split(word) {
    check(isBits(word) && word.length === this.length, `the word must be ${this.length} bits`);
    const [L, n] = [this.markerLength, this.base.n];
    let end = 0;
    return [L, n, L, n, L].map((width) => word.slice(end, (end += width)));
  }

  decode(word) {
    const [, c1, , c2] = this.split(word);
    return this.locate(word, [this.base.decode(c1), this.base.decode(c2)]);
  }

  /** Algorithm 2, given the messages that the two codeword chunks decode to. */
  locate(word, [v1, v2]) {
    const [s1, , s2, , s3] = this.split(word);
    const [b1, b2, b3] = [s1, s2, s3].map(majority);
    const [L, n] = [this.markerLength, this.base.n];
    if (b1 === b3) return this.locateNearMilestone(word, indexOf(v1), b1, s1, s3);
    if (b1 === b2) {
      // Case 1: c1 already shows the next milestone, hence the step back.
      const i = this.clamp(indexOf(v1) - 1n);
      const skipped = BigInt(L) + this.stepWeight(i);
      return this.blockStart(i) + skipped + this.countFlips(word, i, (p) => p >= n + L);
    }
    // Case 2: the flips have not reached c2, which still shows this block's milestone.
    const i = this.clamp(indexOf(v2));
    return this.blockStart(i) + this.countFlips(word, i, (p) => p < n + 2 * L);
  }

  /** Case 3: the word lies just after milestone i or just before it, so try both. */
  locateNearMilestone(word, i, b1, s1, s3) {
    const guesses = [];
    if (i >= 1n) {
      const skipped = 2n * BigInt(this.markerLength) + 2n * this.stepWeight(i - 1n);
      guesses.push(this.blockStart(i - 1n) + skipped + unary(xorEach(s3.slice(0, -1), not(b1))));
    }
    if (i <= this.lastBlock) guesses.push(this.blockStart(i) + unary(xorEach(s1, b1)));
    // The smaller guess comes first, so it wins a tie.
    const cost = (guess) => distance(this.encode(guess), word);
    return guesses.reduce((best, guess) => (cost(guess) < cost(best) ? guess : best));
  }

  /** How many of block i's flips the word has made, among the positions that `keep` accepts. */
  countFlips(word, i, keep) {
    return unary(select(xor(word, this.milestone(i)), this.flips(i).filter(keep)));
  }

  /** Noise can point at block -1 or 2^k - 1, and neither exists. */
  clamp(i) {
    if (i < 0n) return 0n;
    return i > this.lastBlock ? this.lastBlock : i;
  }
}

// The protocol

function answer(request) {
  const base = () => new BaseCode(request.generator);
  const code = () => new RobustGrayCode(request);
  const value = (number) => ({ value: String(number) }); // a JSON number would round
  switch (request.op) {
    case "reflected": return { bits: reflected(parseDecimal(request.index), request.width) };
    case "unary": return value(unary(request.bits));
    case "majority": return value(majority(request.bits));
    case "distance": return value(base().minimumDistance());
    case "base_decode": return { message: base().decode(request.word) };
    case "block_start": return value(code().blockStart(parseDecimal(request.index)));
    case "size": return value(code().size);
    case "encode": return { word: code().encode(parseDecimal(request.value)) };
    case "locate": return value(code().locate(request.word, request.messages));
    case "decode": return value(code().decode(request.word));
    default: return { skip: true };
  }
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  let reply;
  try {
    reply = answer(JSON.parse(line));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply = { error: error.message };
  }
  console.log(JSON.stringify(reply));
});
