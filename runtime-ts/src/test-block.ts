import { fault } from "./fault.ts";
import { builtinModule } from "./host.ts";

/**
 * Gives a `test` block to `node:test`. The block runs at once, as it must run at its place among the
 * top-level statements, and only its outcome waits for the runner.
 */
export function testBlock(name: string, body: () => void): void {
  const runner = builtinModule("node:test") ?? fault("tests need node:test");
  try {
    body();
    runner.test(name, () => {});
  } catch (error) {
    runner.test(name, () => {
      throw error;
    });
  }
}

/** As `testBlock`, for one that waits. */
export async function waitingTestBlock(
  name: string,
  body: () => Promise<void>,
): Promise<void> {
  const [outcome] = await Promise.allSettled([body()]);
  testBlock(name, () => {
    if (outcome.status === "rejected") throw outcome.reason;
  });
}
