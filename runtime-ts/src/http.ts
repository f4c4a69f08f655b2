// One exchange with a server. Each failure is a `MochiError` that gives only the reason, as in
// "the connection failed": the caller says what it was doing, and may name `shownUrl(url)`.

import { type Cassette, openCassette } from "./cassette.ts";
import { shapesRequests } from "./cassette-tape.ts";
import { exchange } from "./http-exchange.ts";
import { webHost } from "./http-host.ts";
import { checkedRequest } from "./http-request.ts";
import { networkSettings } from "./network.ts";

export interface HttpRequest {
  method: string;
  url: string;
  headers: [name: string, value: string][];
  body: string | null;
  /** In seconds, for the whole exchange. */
  timeout?: number | undefined;
  /** Texts that must reach no error and no recording. */
  secrets?: string[];
}

export interface HttpReply {
  readonly status: number;
  header(name: string): string | null;
  /** The next piece of the body, in whole characters, or null at its end. */
  nextText(): Promise<string | null>;
  /** The rest of the body. */
  text(): Promise<string>;
  /** Gives up the rest of the body. */
  close(): void;
}

let loaded: { choice: string; cassette: Cassette } | undefined;

/** Gives the reply, of any status, once its headers have come. Read it to its end, or close it. */
export async function sendRequest(request: HttpRequest): Promise<HttpReply> {
  const checked = checkedRequest(request);
  return await (chosenCassette()?.send(checked) ?? exchange(checked));
}

/** Whether replies come from a cassette, so that no key is needed and no wait helps. */
export function isReplaying(): boolean {
  return environmentValue("MOCHI_CASSETTE") !== null &&
    environmentValue("MOCHI_CASSETTE_MODE") !== "record";
}

/** From the host's settings, a cassette or the process. An empty value counts as none. */
export function environmentValue(name: string): string | null {
  const { environment = {} } = networkSettings();
  if (Object.hasOwn(environment, name)) return environment[name] || null;
  const value = processValue(name);
  if (!shapesRequests(name)) return value;
  try {
    const cassette = chosenCassette();
    return cassette === null ? value : cassette.variable(name, value);
  } catch {
    // The next request reports what is wrong with the cassette.
    return value;
  }
}

function processValue(name: string): string | null {
  try {
    return webHost.process?.env?.[name] || null;
  } catch {
    // Deno, without permission.
    return null;
  }
}

function chosenCassette(): Cassette | null {
  const path = environmentValue("MOCHI_CASSETTE");
  if (path === null) return null;
  const mode = environmentValue("MOCHI_CASSETTE_MODE") ?? "replay";
  const choice = `${mode} ${path}`;
  if (loaded?.choice !== choice) {
    loaded = { choice, cassette: openCassette(path, mode) };
  }
  return loaded.cassette;
}
