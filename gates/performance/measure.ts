// Runs commands in turn, and takes their time and peak memory.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Settings {
  readonly mochi: string;
  /** A folder for packages and binaries. */
  readonly work: string;
  readonly runs: number;
  readonly targets: readonly Target[];
  readonly isPicked: (name: string) => boolean;
}

export const TARGETS = ["node", "bun", "swift"] as const;
export type Target = typeof TARGETS[number];

export interface Trial {
  readonly command: readonly string[];
  readonly input?: string;
  /** What it must print. */
  readonly output?: string;
  /** Runs before each turn, off the clock. */
  readonly prepare?: () => void;
  readonly limitSeconds?: number;
}

export interface Cost {
  readonly seconds: number;
  readonly kibibytes: number;
}

/** Gives the standard output, and throws unless the command succeeds and prints what it must. */
export function run(
  { command, input = "", output, limitSeconds = 60 }: Trial,
): string {
  const [program = "", ...args] = command;
  const result = spawnSync(program, args, {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    timeout: limitSeconds * 1000,
  });
  if (result.status !== 0) {
    const cause = result.error?.message ?? result.stdout + result.stderr;
    throw new Error(`${command.join(" ")} failed:\n${cause}`);
  }
  if (output !== undefined && result.stdout !== output) {
    throw new Error(
      `${command.join(" ")} printed the wrong output:\n${result.stdout}`,
    );
  }
  return result.stdout;
}

/** The least that each costs. They take turns, so that a busy spell of the machine hits both. */
export function compare(
  first: Trial,
  second: Trial,
  { runs, work }: Settings,
): [Cost, Cost] {
  const seconds = [Infinity, Infinity];
  for (let turn = 0; turn < runs; turn++) {
    for (const [side, trial] of [first, second].entries()) {
      seconds[side] = Math.min(seconds[side] ?? Infinity, secondsOf(trial));
    }
  }
  const cost = (trial: Trial, side: number): Cost => ({
    seconds: seconds[side] ?? Infinity,
    kibibytes: peakOf(trial, work),
  });
  return [cost(first, 0), cost(second, 1)];
}

function secondsOf(trial: Trial): number {
  trial.prepare?.();
  const start = performance.now();
  run(trial);
  return (performance.now() - start) / 1000;
}

/** A process that Node forks starts with Node's peak, so the small GNU `time` stands between. */
export function peakOf(trial: Trial, work: string): number {
  const report = join(work, "peak");
  trial.prepare?.();
  run({
    ...trial,
    command: ["time", "--format=%M", `--output=${report}`, ...trial.command],
  });
  return Number(readFileSync(report, "utf8"));
}
