// What the mock model says, whatever the provider. The prompt tells it.

export interface Question {
  /** The last message from the user. */
  prompt: string;
  /** Of the last round of tool calls. */
  results: string[];
  isStream: boolean;
}

export interface Call {
  name: string;
  arguments: string;
}

export interface Answer {
  chunks: string[];
  calls: Call[];
  stop: "finished" | "length" | "filtered" | "broken";
}

/** One provider's API. */
export interface Api {
  /** Fails an assertion where the provider would answer with 400. */
  question(path: string, body: never): Question;
  whole(answer: Answer): object;
  /** Each is framed, and the last is the end marker. */
  events(answer: Answer): string[];
  streamType: string;
  error(message: string): object;
  errorEvent(message: string): string;
  /** Undefined if the path is not that of embeddings. */
  embedding(path: string, vector: number[]): object | undefined;
}

export function answerTo({ prompt, results }: Question): Answer {
  const [verb = "", ...words] = prompt.split(" ");
  const rest = words.join(" ");
  switch (verb) {
    case "say":
      return saying(rest);
    case "length":
    case "filtered":
    case "broken":
      return { ...saying(rest), stop: verb };
    case "call":
      return results.length > 0 ? saying(results.join(" & ")) : calling(rest);
    case "insist":
      return calling(rest);
    default:
      return saying(`Héllo 🌍, you said: ${prompt}`);
  }
}

/** A stream breaks after each space, and at each `|`. */
export function saying(text: string): Answer {
  const chunks = text.split(/(?<= )|\|/).filter((chunk) => chunk !== "");
  return { chunks, calls: [], stop: "finished" };
}

/** From `name {arguments} & name {arguments}`. */
function calling(text: string): Answer {
  const calls = text.split(" & ").map((call) => {
    const [name = "", ...words] = call.split(" ");
    return { name, arguments: words.join(" ") };
  });
  return { chunks: [], calls, stop: "finished" };
}

export function halves(text: string): string[] {
  const letters = Array.from(text);
  const start = letters.splice(0, letters.length / 2);
  return [start.join(""), letters.join("")];
}
