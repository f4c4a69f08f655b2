import { builtinModule, host, urlOf } from "./host.ts";

const STACK_MEGABYTES = 256;

/**
 * Node's stack holds about 10,000 calls and cannot grow once the process has started. Awaiting this
 * first in the entry module loads that module again on a thread with a large stack, where the call
 * returns at once. On the main thread it never returns, unless `--stack-size` chose a size already.
 */
export function runOnDeepStack(module: ImportMeta): Promise<void> {
  return new Promise((carryOn) => {
    const { process } = host;
    const threads = builtinModule("node:worker_threads");
    const urls = builtinModule("node:url");
    // Deno and Bun ignore the size that is asked for.
    const isNode = process && urls && !("Deno" in host || "Bun" in host);
    if (!isNode || !threads?.isMainThread) return carryOn();
    if (process.execArgv.some((flag) => /^--stack.size/.test(flag))) {
      return carryOn();
    }
    new threads.Worker(urls.fileURLToPath(urlOf(module)), {
      argv: process.argv.slice(2),
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    }).on("exit", (status) => process.exit(status));
  });
}
