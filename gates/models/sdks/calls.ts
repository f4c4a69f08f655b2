// What programs/calls.mochi asks. Each other file here asks the same through a provider's own SDK.

/** What an SDK made of each of the mock's replies. */
export type Calls = (base: string, key: string) => AsyncGenerator<unknown>;

export const model = "mock-text";
export const embedder = "mock-embedding";
export const system = "Be brief.";
export const talk = [
  user("One"),
  { role: "assistant" as const, content: "Two" },
  user("Three"),
];
export const schema = object({
  title: { type: "string" },
  steps: { type: "array", items: { type: "string" } },
  budget: { anyOf: [{ type: "number" }, { type: "null" }] },
});
export const anyJson = "Answer with JSON and nothing else.";
export const planJson = `${anyJson} Its JSON Schema is: ${
  JSON.stringify(schema)
}`;
export const plan = 'say {"title":"Trip","steps":["pack"],"budget":null}';
export const loose = 'say {"n":1}';
export const errand = 'call weather {"city":"Zürich"} & add {"a":2,"b":3}';
export const functions = [{
  name: "weather",
  description: "The weather.",
  parameters: object({ city: { type: "string" } }),
}, {
  name: "add",
  description: "A sum.",
  parameters: object({ a: { type: "integer" }, b: { type: "integer" } }),
}];
export const tools = functions.map((x) => ({
  type: "function" as const,
  function: x,
}));

function object<Properties extends object>(properties: Properties) {
  const required = Object.keys(properties);
  return {
    type: "object" as const,
    properties,
    required,
    additionalProperties: false,
  };
}

export function user(content: string) {
  return { role: "user" as const, content };
}

export function instructed(instruction: string, ...messages: typeof talk) {
  return [{ role: "system" as const, content: instruction }, ...messages];
}

export function resultOf(input: unknown): string {
  const { city, a, b } = input as { city?: string; a: number; b: number };
  return city === undefined ? String(a + b) : `sunny in ${city}`;
}
