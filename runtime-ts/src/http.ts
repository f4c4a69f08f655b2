// One exchange with a server. Each failure is a `MochiError` that gives only the reason, as in
// "the connection failed": the caller says what it was doing, and may name `shownUrl(url)`.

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

/** Gives the reply, of any status, once its headers have come. Read it to its end, or close it. */
export async function sendRequest(request: HttpRequest): Promise<HttpReply> {
  return await exchange(checkedRequest(request));
}

/** Whether replies come from a cassette, so that no key is needed and no wait helps. */
export function isReplaying(): boolean {
  return environmentValue("MOCHI_CASSETTE") !== null &&
    environmentValue("MOCHI_CASSETTE_MODE") !== "record";
}

/** From the host's settings, or else from the process. An empty value counts as none. */
export function environmentValue(name: string): string | null {
  const { environment = {} } = networkSettings();
  if (Object.hasOwn(environment, name)) return environment[name] || null;
  try {
    return webHost.process?.env?.[name] || null;
  } catch {
    // Deno, without permission.
    return null;
  }
}
