import { type Dynamic, typeName } from "./dynamic.ts";
import { fault } from "./fault.ts";
import { floatToInt } from "./float-to-int.ts";
import { bigintToInt, type Int, intToFloat } from "./int.ts";
import { textToFloat, textToInt } from "./parse.ts";
import { rationalToBigint, rationalToFloat } from "./rational.ts";

/** As `as int` would on the value's own type: it truncates fractions and parses text. */
export function dynamicToInt(value: Dynamic): Int {
  switch (value?.kind) {
    case "int":
      return value.value;
    case "float":
      return floatToInt(value.value);
    case "bigint":
      return bigintToInt(value.value);
    case "bigrat":
      return bigintToInt(rationalToBigint(value.value));
    case "string":
      return textToInt(value.value);
    default:
      return fault(`expected int but found ${typeName(value)}`);
  }
}

export function dynamicToFloat(value: Dynamic): number {
  switch (value?.kind) {
    case "int":
    case "bigint":
      return intToFloat(value.value);
    case "float":
      return value.value;
    case "bigrat":
      return rationalToFloat(value.value);
    case "string":
      return textToFloat(value.value);
    default:
      return fault(`expected float but found ${typeName(value)}`);
  }
}
