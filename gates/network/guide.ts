// Reads a page of the manual, and runs its commands.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { binary, printed, run, write } from "./support.ts";

export function page(name: string): string {
  return readFileSync(join(import.meta.dirname, "../../docs", name), "utf8");
}

/** Writes the blocks that name a file, and gives what each line of the `sh` blocks prints. */
export async function follow(
  text: string,
  variables: Record<string, string> = {},
): Promise<string[]> {
  const env = { ...variables, PATH: `${dirname(binary)}:${process.env.PATH}` };
  const outputs: string[] = [];
  for (
    const [, info = "", body = ""] of text.matchAll(/^```(.*?)\n(.*?)^```/gms)
  ) {
    const [language, file] = info.split(" file=");
    if (file !== undefined) write(file, body);
    if (language !== "sh") continue;
    for (const line of body.trimEnd().split("\n")) {
      outputs.push(printed(await run(["sh", "-c", line], { env })));
    }
  }
  assert.notEqual(outputs.length, 0);
  return outputs;
}
