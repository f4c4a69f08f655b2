// What the host of a library can say about the network.

/** The host's `AbortSignal`, named so that this file needs no ambient types. */
type Signal = typeof globalThis extends
  { AbortSignal: { prototype: infer Instance } } ? Instance
  : unknown;

/** The part of the standard `fetch` that is used. It must leave redirects as `redirect` says. */
export type Transport = (url: string, init: {
  method: string;
  headers: [name: string, value: string][];
  body: string | null;
  redirect: "manual" | "follow";
  signal: Signal;
}) => Promise<{
  status: number;
  headers: { get(name: string): string | null };
  body: {
    getReader(): {
      read(): Promise<{ done: boolean; value?: Uint8Array | undefined }>;
      cancel(): Promise<void>;
    };
  } | null;
}>;

export interface NetworkSettings {
  /** Sends each request in place of the global `fetch`. */
  readonly transport?: Transport;
  /** Variables that hide the process's own. An empty one counts as not set. */
  readonly environment?: Readonly<Record<string, string>>;
}

let current: NetworkSettings = {};

/** Replaces the settings for every later request. */
export function configureNetwork(settings: NetworkSettings): void {
  current = settings;
}

export function networkSettings(): NetworkSettings {
  return current;
}
