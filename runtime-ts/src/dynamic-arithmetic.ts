import { divideBigint, powerBigint, remainderBigint } from "./bigint.ts";
import { clone } from "./clone.ts";
import {
  type Dynamic,
  type DynamicNumber,
  isDynamicNumber,
  Tagged,
  typeName,
} from "./dynamic.ts";
import { fault } from "./fault.ts";
import { powerFloat } from "./math-float-power.ts";
import {
  add,
  divide,
  type Int,
  intToFloat,
  multiply,
  negate,
  power,
  remainder,
  subtract,
} from "./int.ts";
import {
  addRationals,
  divideRationals,
  multiplyRationals,
  negateRational,
  type Rational,
  rational,
  subtractRationals,
} from "./rational.ts";

type Operator = "+" | "-" | "*" | "/" | "%" | "**";
type Operations<T> = Readonly<Record<Operator, (a: T, b: T) => T>>;

const ON_INTS: Operations<Int> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "%": remainder,
  "**": power,
};

const ON_FLOATS: Operations<number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": powerFloat,
};

const ON_BIGINTS: Operations<bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": divideBigint,
  "%": remainderBigint,
  "**": powerBigint,
};

const ON_RATIONALS: Partial<Operations<Rational>> = {
  "+": addRationals,
  "-": subtractRationals,
  "*": multiplyRationals,
  "/": divideRationals,
};

/** What the operator would give on the values' own types. */
export function dynamicArithmetic(
  a: Dynamic,
  operator: Operator,
  b: Dynamic,
): Dynamic {
  const result = isDynamicNumber(a) && isDynamicNumber(b)
    ? calculate(a, operator, b)
    : operator === "+"
    ? joined(a, b)
    : undefined;
  return result ??
    fault(`cannot apply ${operator} to ${typeName(a)} and ${typeName(b)}`);
}

export function negateDynamic(value: Dynamic): Dynamic {
  switch (value?.kind) {
    case "int":
      return new Tagged("int", negate(value.value));
    case "float":
      return new Tagged("float", -value.value);
    case "bigint":
      return new Tagged("bigint", -value.value);
    case "bigrat":
      return new Tagged("bigrat", negateRational(value.value));
    default:
      return fault(`cannot negate ${typeName(value)}`);
  }
}

function calculate(
  a: DynamicNumber,
  operator: Operator,
  b: DynamicNumber,
): DynamicNumber | undefined {
  if (a.kind === "int" && b.kind === "int") {
    return new Tagged("int", ON_INTS[operator](a.value, b.value));
  }
  if (a.kind === "float" || b.kind === "float") {
    const left = asFloat(a);
    const right = asFloat(b);
    if (left === undefined || right === undefined) return undefined;
    return new Tagged("float", ON_FLOATS[operator](left, right));
  }
  if (a.kind === "bigrat" || b.kind === "bigrat") {
    const result = ON_RATIONALS[operator]?.(asRational(a), asRational(b));
    return result && new Tagged("bigrat", result);
  }
  const result = ON_BIGINTS[operator](BigInt(a.value), BigInt(b.value));
  return new Tagged("bigint", result);
}

function asFloat(number: DynamicNumber): number | undefined {
  if (number.kind === "int") return intToFloat(number.value);
  return number.kind === "float" ? number.value : undefined;
}

function asRational({ value }: DynamicNumber): Rational {
  return typeof value === "object" ? value : rational(BigInt(value));
}

function joined(a: Dynamic, b: Dynamic): Dynamic | undefined {
  if (a?.kind === "string" && b?.kind === "string") {
    return new Tagged("string", a.value + b.value);
  }
  if (a?.kind === "list" && b?.kind === "list") {
    return new Tagged("list", clone(a.value.concat(b.value)));
  }
  return undefined;
}
