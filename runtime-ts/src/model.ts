// What a program says about a model, and what it asks of one.

import { clone } from "./clone.ts";
import type { Dynamic } from "./dynamic.ts";
import type { Int } from "./int.ts";
import type { ModelTool } from "./model-tool.ts";

export interface ModelSettings {
  provider?: string;
  name?: string;
  temperature?: number;
  maxTokens?: Int;
  topP?: number;
  seed?: Int;
  baseUrl?: string;
  apiKeyEnv?: string;
  /** In seconds. */
  timeout?: number;
  /** Passed to the provider untouched. */
  extra?: ReadonlyMap<string, Dynamic>;
}

/** Its settings override those of its model. */
export interface ModelRequest extends ModelSettings {
  model?: Model;
  prompt?: string;
  system?: string;
  /** A list of records or maps, each with a role and a content. */
  messages?: Dynamic;
  tools?: readonly ModelTool[];
  /** How many rounds of tool calls the model may ask for. */
  maxSteps?: Int;
  cache?: boolean;
  /** What to embed. */
  text?: string;
  normalize?: boolean;
}

/** A `model` block. */
export class Model {
  readonly settings: ModelSettings;

  constructor(settings: ModelSettings) {
    this.settings = clone(settings);
  }
}

export function defineModel(settings: ModelSettings): Model {
  return new Model(settings);
}
