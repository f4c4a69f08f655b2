import { add, type Int, multiply, remainder } from "./int.ts";

/** Far enough below 2^63 that neither rounding nor an addend can hide an overflow. */
const MAX_PRODUCT = 9.22e18;
/** A few terms of this size still add up exactly. */
const MAX_TERM = 2 ** 51;

/** `(a * b + addend) % modulus`, which needs no bigint just because the product passes 2^53. */
export function multiplyMod(
  a: Int,
  b: Int,
  modulus: number,
  addend?: Int,
): number;
export function multiplyMod(a: Int, b: Int, modulus: Int, addend?: Int): Int;
export function multiplyMod(
  a: Int,
  b: Int,
  modulus: Int,
  addend: Int = 0,
): Int {
  if (
    typeof a === "number" && typeof b === "number" &&
    typeof modulus === "number" && typeof addend === "number"
  ) {
    const size = Math.abs(a * b);
    if (
      size > Number.MAX_SAFE_INTEGER && size < MAX_PRODUCT &&
      modulus > 0 && modulus <= MAX_TERM && Math.abs(addend) <= MAX_TERM
    ) {
      return a * b > 0
        ? reducePositive(a, b, modulus, addend)
        : 0 - reducePositive(-a, b, modulus, -addend);
    }
  }
  return remainder(add(multiply(a, b), addend), modulus);
}

function reducePositive(
  a: number,
  b: number,
  modulus: number,
  addend: number,
): number {
  const product = a * b;
  const quotient = Math.floor((product + addend) / modulus);
  const multiple = quotient * modulus;
  // Rounding took at most 2^10 from each product, and their exact low 32 bits tell how much.
  const lost = (Math.imul(a, b) - (product | 0) -
    (Math.imul(quotient, modulus) - (multiple | 0))) | 0;
  const rest = product - multiple + addend + lost;
  // The quotient was only an estimate.
  return rest >= 0 && rest < modulus
    ? rest
    : rest - Math.floor(rest / modulus) * modulus;
}
