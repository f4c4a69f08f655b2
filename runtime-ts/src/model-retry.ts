// Sends a request again after a failure that may pass.

import { MochiError } from "./error.ts";
import { webHost } from "./http-host.ts";
import { CONNECTION_FAILED } from "./http-reply.ts";
import {
  type HttpReply,
  type HttpRequest,
  isReplaying,
  sendRequest,
} from "./http.ts";

/** The seconds before each retry, unless the server names them. */
const PAUSES = [0.5, 1];
const LONGEST_PAUSE = 60;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec";
const HTTP_DATE =
  /^[A-Za-z]{3}, (\d\d) (\w{3}) (\d{4}) (\d\d):(\d\d):(\d\d) GMT$/;

/** A time-out is not retried: the model may have done the work, and charged for it. */
export async function sendWithRetries(
  request: HttpRequest,
): Promise<HttpReply> {
  for (const usual of PAUSES) {
    let pause = usual;
    try {
      const reply = await sendRequest(request);
      if (!mayPass(reply.status)) return reply;
      pause = secondsToWait(reply.header("retry-after") ?? "") ?? usual;
      if (pause > LONGEST_PAUSE) return reply;
      reply.close();
    } catch (error) {
      const isOurs = error instanceof MochiError;
      if (!isOurs || error.message !== CONNECTION_FAILED) throw error;
    }
    if (isReplaying()) continue;
    await new Promise<void>((wake) => webHost.setTimeout(wake, pause * 1000));
  }
  return await sendRequest(request);
}

function mayPass(status: number): boolean {
  return status === 408 || status === 429 || status >= 500;
}

function secondsToWait(retryAfter: string): number | undefined {
  if (/^\d+(?:\.\d+)?$/.test(retryAfter)) return Number(retryAfter);
  const [, day, name = "", year, ...time] = HTTP_DATE.exec(retryAfter) ?? [];
  const month = MONTHS.split(" ").indexOf(name);
  if (month < 0) return undefined;
  const when = Date.UTC(Number(year), month, Number(day), ...time.map(Number));
  return Math.max(when - Date.now(), 0) / 1000;
}
