import assert from "node:assert/strict";
import {
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { after, type TestContext } from "node:test";
import { Client, type ClientOptions } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";

export const binary = resolve(process.env.MOCHI ?? assert.fail("set MOCHI"));

const work = realpathSync(mkdtempSync(join(tmpdir(), "mochi-serve-")));
after(() => rmSync(work, { recursive: true, force: true }));

/** A new folder, which goes when the file's tests end. */
export function folderWith(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(work, "folder-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export interface Answer {
  isError: boolean;
  texts: string[];
  text: string;
}

export interface Outcome extends Answer {
  status: string;
  stdout: string;
  stderr: string;
  diagnostics: string;
}

/** A `mochi serve` with a client. It must still work when its test ends, unless that closed it. */
export class Session {
  readonly client: Client;
  readonly transport: StdioClientTransport;
  /** The server's temporary folder. */
  readonly scratch = folderWith();

  private constructor(
    flags: string[],
    variables: Record<string, string>,
    options?: ClientOptions,
  ) {
    this.client = new Client({ name: "gate", version: "1.0.0" }, options);
    // A busy machine must not look like an endless loop.
    const timeout = flags.includes("--timeout") ? [] : ["--timeout", "600"];
    this.transport = new StdioClientTransport({
      command: binary,
      args: ["serve", ...timeout, ...flags],
      env: { TMPDIR: this.scratch, ...variables },
    });
  }

  static async start(
    test: TestContext,
    flags: string[] = [],
    variables: Record<string, string> = {},
    options?: ClientOptions,
  ): Promise<Session> {
    const session = new Session(flags, variables, options);
    const errors: Error[] = [];
    // Anything on standard output that is not protocol arrives here.
    session.client.onerror = (error) => errors.push(error);
    await session.client.connect(session.transport);
    test.after(async () => {
      try {
        if (session.transport.pid === null) return;
        const answer = await session.call("mochi_check", { source: "" });
        assert.deepEqual([answer.isError, errors], [false, []]);
      } finally {
        await session.client.close();
      }
    });
    // The client checks each result against the schema in this list.
    await session.client.listTools();
    return session;
  }

  async call(
    name: string,
    input: Record<string, unknown>,
    signal?: AbortSignal,
  ): Promise<Answer> {
    const result = await this.client.callTool({ name, arguments: input }, {
      timeout: 300_000,
      ...signal && { signal },
    });
    const texts = result.content.map((block) =>
      block.type === "text" ? block.text : assert.fail(block.type)
    );
    return {
      ...result.structuredContent as object,
      isError: result.isError === true,
      texts,
      text: texts.join("\n"),
    };
  }

  async eval(source: string, stdin?: string): Promise<Outcome> {
    return await this.call("mochi_eval", { source, stdin }) as Outcome;
  }

  /** What a program prints, which must succeed. */
  async printed(source: string, stdin?: string): Promise<string> {
    const outcome = await this.eval(source, stdin);
    assert.deepEqual(
      [outcome.status, outcome.isError],
      ["ok", false],
      outcome.text,
    );
    return outcome.stdout;
  }
}
