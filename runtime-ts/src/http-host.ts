// What requests ask of the host, beyond host.ts.

import type { Transport } from "./network.ts";

type Init = Parameters<Transport>[1];

interface WebHost {
  AbortController: new () => { signal: Init["signal"]; abort(): void };
  TextDecoder: new (
    encoding: "utf-8",
    options: { fatal: true; ignoreBOM: true },
  ) => { decode(bytes?: Uint8Array, options?: { stream: boolean }): string };
  btoa(bytes: string): string;
  clearTimeout(timer: unknown): void;
  fetch(url: string, init: object): ReturnType<Transport>;
  process?: {
    env?: Record<string, string | undefined>;
    getBuiltinModule?: unknown;
  };
  setTimeout(action: () => void, milliseconds: number): unknown;
}

export const webHost = globalThis as unknown as WebHost;

/** Each system would otherwise fill these in differently. */
const DEFAULT_HEADERS: Init["headers"] = [
  ["accept", "*/*"],
  ["accept-language", "*"],
  ["user-agent", "mochi"],
];

/** A page or one of its workers, where a redirect cannot be looked into. */
export function isBrowser(): boolean {
  return webHost.process?.getBuiltinModule === undefined &&
    ("document" in webHost || "importScripts" in webHost);
}

export function systemTransport(
  url: string,
  init: Init,
): ReturnType<Transport> {
  if (isBrowser()) {
    const stateless = { credentials: "omit", cache: "no-store" };
    return webHost.fetch(url, { ...init, ...stateless });
  }
  const headers = [...new Map([...DEFAULT_HEADERS, ...init.headers])];
  // Bun has a time-out of its own, unless told.
  return webHost.fetch(url, { ...init, headers, timeout: false });
}
