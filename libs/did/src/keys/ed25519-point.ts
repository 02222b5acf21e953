import { toBigInt } from './encodings.js';

// RFC 8032, section 5.1. node:crypto takes any 32 bytes as a public key, and a curve library's check, which
// extracts a square root, costs more than verifying a signature. Knowing that the root exists is enough.
const P = 2n ** 255n - 19n;
const D = 37095705934669439343138083508754565189542113879843219016388785533085940283555n;
const ORDER_8_Y = 2707385501144840649318225287225658788936804267575313519463743609750303402022n;
const SMALL_ORDER_YS = new Set([0n, 1n, P - 1n, ORDER_8_Y, P - ORDER_8_Y]);

export function hasSmallOrder(point: Buffer): boolean {
  return SMALL_ORDER_YS.has(yOf(point) % P);
}

export function isOnCurve(point: Buffer): boolean {
  const y = yOf(point);
  // x² = (y² - 1) / (d·y² + 1), and a quotient is a square exactly when the product is.
  return y < P && isSquare(((y * y + P - 1n) * (D * y * y + 1n)) % P);
}

function yOf(point: Buffer): bigint {
  return BigInt.asUintN(255, toBigInt(Buffer.from(point).reverse()));
}

/** The Jacobi symbol, by quadratic reciprocity. */
function isSquare(value: bigint): boolean {
  let [a, n, positive] = [value, P, true];
  while (a !== 0n) {
    const nMod8 = Number(n & 7n);
    while ((a & 1n) === 0n) {
      a >>= 1n;
      if (nMod8 === 3 || nMod8 === 5) positive = !positive;
    }
    if (nMod8 % 4 === 3 && (a & 3n) === 3n) positive = !positive;
    [a, n] = [n % a, a];
  }
  return positive;
}
