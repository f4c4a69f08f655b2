import { builtinModule, host, systemErrorCode, whenReady } from "./host.ts";
import { flushOutput } from "./output.ts";

const STANDARD_INPUT = 0;
const CHUNK_SIZE = 65536;

let chunks: Iterator<string, void> | undefined;
let chunk = "";
let position = 0;

/** The next line of standard input without its ending, or "" once there are no more. */
export function readLine(): string {
  let line = "";
  for (;;) {
    const end = chunk.indexOf("\n", position);
    if (end >= 0) {
      line += chunk.slice(position, end);
      position = end + 1;
      return line.endsWith("\r") ? line.slice(0, -1) : line;
    }
    line += chunk.slice(position);
    const next = (chunks ??= readChunks()).next();
    chunk = next.value ?? "";
    position = 0;
    if (next.done) return line;
  }
}

function* readChunks(): Generator<string, void> {
  const decoder = new host.TextDecoder("utf-8", { ignoreBOM: true });
  const buffer = new Uint8Array(CHUNK_SIZE);
  let count: number;
  do {
    // A prompt must appear before the program waits for its answer.
    flushOutput();
    count = readBytes(buffer);
    yield decoder.decode(buffer.subarray(0, count), { stream: count > 0 });
  } while (count > 0);
}

function readBytes(into: Uint8Array): number {
  const fs = builtinModule("node:fs");
  if (fs === undefined) return 0;
  try {
    return whenReady(() => fs.readSync(STANDARD_INPUT, into));
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (systemErrorCode(error) === "EOF") return 0;
    throw error;
  }
}
