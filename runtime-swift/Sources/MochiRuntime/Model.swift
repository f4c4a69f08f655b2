// Uses: Dynamic, ModelTool, SortedMap

// What a program says about a model, and what it asks of one.

struct ModelSettings: Sendable {
  var provider: String?
  var name: String?
  var temperature: Double?
  var maxTokens: Int?
  var topP: Double?
  var seed: Int?
  var baseUrl: String?
  var apiKeyEnv: String?
  /// In seconds.
  var timeout: Double?
  /// Passed to the provider untouched.
  var extra: SortedMap<String, Dynamic>?
}

/// A `model` block.
public struct Model: Sendable {
  let settings: ModelSettings
}

public func defineModel(
  provider: String? = nil, name: String? = nil, temperature: Double? = nil, maxTokens: Int? = nil,
  topP: Double? = nil, seed: Int? = nil, baseUrl: String? = nil, apiKeyEnv: String? = nil,
  timeout: Double? = nil, extra: SortedMap<String, Dynamic>? = nil
) -> Model {
  Model(
    settings: ModelSettings(
      provider: provider, name: name, temperature: temperature, maxTokens: maxTokens, topP: topP,
      seed: seed, baseUrl: baseUrl, apiKeyEnv: apiKeyEnv, timeout: timeout, extra: extra))
}

/// Its settings override those of its model.
public struct ModelRequest: Sendable {
  let model: Model?
  let prompt: String?
  let system: String?
  /// A list of records or maps, each with a role and a content.
  let messages: Dynamic?
  let tools: [ModelTool]
  /// How many rounds of tool calls the model may ask for.
  let maxSteps: Int?
  let cache: Bool
  /// What to embed.
  let text: String?
  let normalize: Bool
  let settings: ModelSettings

  public init(
    model: Model? = nil, prompt: String? = nil, system: String? = nil, messages: Dynamic? = nil,
    tools: [ModelTool]? = nil, maxSteps: Int? = nil, cache: Bool? = nil, text: String? = nil,
    normalize: Bool? = nil, provider: String? = nil, name: String? = nil,
    temperature: Double? = nil, maxTokens: Int? = nil, topP: Double? = nil, seed: Int? = nil,
    baseUrl: String? = nil, apiKeyEnv: String? = nil, timeout: Double? = nil,
    extra: SortedMap<String, Dynamic>? = nil
  ) {
    self.model = model
    self.prompt = prompt
    self.system = system
    self.messages = messages
    self.tools = tools ?? []
    self.maxSteps = maxSteps
    self.cache = cache ?? false
    self.text = text
    self.normalize = normalize ?? false
    settings = ModelSettings(
      provider: provider, name: name, temperature: temperature, maxTokens: maxTokens, topP: topP,
      seed: seed, baseUrl: baseUrl, apiKeyEnv: apiKeyEnv, timeout: timeout, extra: extra)
  }
}
