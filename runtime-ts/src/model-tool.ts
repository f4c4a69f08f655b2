// Functions that a model may call.

import { excerptOf, withErrorPrefix } from "./data-format.ts";
import type { Dynamic } from "./dynamic.ts";
import { caughtMessage, MochiError } from "./error.ts";
import { jsonTextOf, type ModelJson } from "./model-json.ts";
import { modelSchemaOf } from "./model-schema.ts";
import { readModelValue } from "./model-value.ts";
import type { Type } from "./type.ts";

const MAX_NAME_LENGTH = 64;

export interface ModelToolCall {
  /** Empty where the provider gives none. */
  id: string;
  name: string;
  /** JSON, unless the model got it wrong. */
  arguments: string;
}

export interface ModelToolResult {
  readonly call: ModelToolCall;
  readonly text: string;
  readonly isError: boolean;
}

export interface ModelToolDeclaration {
  readonly name: string;
  readonly description: string;
  readonly parameters: ModelJson;
}

export class ModelTool {
  readonly name: string;
  readonly description: string;
  readonly parameters: Type<unknown>;
  readonly run: (json: string) => Dynamic | Promise<Dynamic>;

  constructor(
    name: string,
    description: string,
    parameters: Type<unknown>,
    run: (json: string) => Dynamic | Promise<Dynamic>,
  ) {
    // Providers take no other names.
    this.name = name.replace(/\W/gu, "_").slice(0, MAX_NAME_LENGTH);
    this.description = description;
    this.parameters = parameters;
    this.run = run;
  }
}

export function defineTool<A>(
  name: string,
  description: string,
  args: Type<A>,
  run: (args: A) => Dynamic | Promise<Dynamic>,
): ModelTool {
  return new ModelTool(
    name,
    description,
    args,
    (json) =>
      run(withErrorPrefix("bad arguments", () => readModelValue(args, json))),
  );
}

export function declareModelTools(
  tools: readonly ModelTool[],
): ModelToolDeclaration[] {
  return tools.map(({ name, description, parameters }, position) => {
    if (tools.findIndex((tool) => tool.name === name) !== position) {
      throw new MochiError(`two tools are named ${excerptOf(name)}`);
    }
    return { name, description, parameters: modelSchemaOf(parameters).json };
  });
}

/** An error is a result too, as the model may be able to do better. */
export async function runModelTool(
  tools: readonly ModelTool[],
  call: ModelToolCall,
): Promise<ModelToolResult> {
  try {
    const tool = tools.find(({ name }) => name === call.name);
    if (!tool) throw new MochiError(`there is no tool ${excerptOf(call.name)}`);
    const value = await tool.run(call.arguments || "{}");
    const text = value?.kind === "string" ? value.value : jsonTextOf(value);
    return { call, text, isError: false };
  } catch (error) {
    return { call, text: `error: ${caughtMessage(error)}`, isError: true };
  }
}
