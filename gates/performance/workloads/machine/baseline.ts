import { readFileSync } from "node:fs";

type Instruction =
  | { kind: "push"; value: number }
  | { kind: "load" | "store"; slot: number }
  | { kind: "plus" | "times" | "modulo" }
  | { kind: "jump"; target: number };

function execute(code: Instruction[], turns: number): number {
  const slots = [turns, 1];
  const stack: number[] = [];
  let at = 0;
  while (at < code.length) {
    const instruction = code[at++];
    switch (instruction.kind) {
      case "push":
        stack.push(instruction.value);
        break;
      case "load":
        stack.push(slots[instruction.slot]);
        break;
      case "store":
        slots[instruction.slot] = stack.pop()!;
        break;
      case "plus": {
        const right = stack.pop()!;
        stack[stack.length - 1] += right;
        break;
      }
      case "times": {
        const right = stack.pop()!;
        stack[stack.length - 1] *= right;
        break;
      }
      case "modulo": {
        const right = stack.pop()!;
        stack[stack.length - 1] %= right;
        break;
      }
      case "jump":
        if (stack.pop() !== 0) at = instruction.target;
    }
  }
  return slots[1];
}

const code: Instruction[] = [
  { kind: "load", slot: 1 },
  { kind: "push", value: 31 },
  { kind: "times" },
  { kind: "load", slot: 0 },
  { kind: "plus" },
  { kind: "push", value: 1000003 },
  { kind: "modulo" },
  { kind: "store", slot: 1 },
  { kind: "load", slot: 0 },
  { kind: "push", value: -1 },
  { kind: "plus" },
  { kind: "store", slot: 0 },
  { kind: "load", slot: 0 },
  { kind: "jump", target: 0 },
];
console.log(`${execute(code, Number(readFileSync(0, "utf8")))}`);
