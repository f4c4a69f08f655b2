import { builtinModule, urlOf } from "./host.ts";

/**
 * A `locate` for `startProgram`. The module `compiled` came from `file`, and has a
 * comment line `// MARKER N` above the code that came from line N.
 */
export function locateFault(
  file: string,
  marker: string,
  compiled: ImportMeta,
): (stack: string) => string | undefined {
  const moduleUrl = urlOf(compiled);
  return (stack) => {
    const module = readModule(moduleUrl);
    if (module === undefined) return undefined;
    const frameLine = innermostLine(stack, [moduleUrl, module.path]);
    if (frameLine === undefined) return undefined;
    const prefix = `// ${marker} `;
    const sourceLine = module.lines
      .slice(0, frameLine)
      .map((line) => line.trim())
      .filter((line) => line.startsWith(prefix))
      .map((line) => line.slice(prefix.length))
      .findLast((rest) => /^\d+$/.test(rest));
    return sourceLine === undefined ? undefined : `${file}:${sourceLine}`;
  };
}

function readModule(
  url: string,
): { path: string; lines: string[] } | undefined {
  const fs = builtinModule("node:fs");
  const urls = builtinModule("node:url");
  if (fs === undefined || urls === undefined) return undefined;
  try {
    const path = urls.fileURLToPath(url);
    return { path, lines: fs.readFileSync(path, "utf8").split("\n") };
  } catch {
    // The fault is still worth reporting without its place.
    return undefined;
  }
}

/** Node and Deno name a frame's module by its URL, and Bun by its path. */
function innermostLine(
  stack: string,
  moduleNames: readonly string[],
): number | undefined {
  for (const frame of stack.split("\n")) {
    const [, place, line] = /^\s+at (.*):(\d+):\d+\)?$/.exec(frame) ?? [];
    if (moduleNames.some((name) => place?.endsWith(name))) return Number(line);
  }
  return undefined;
}
