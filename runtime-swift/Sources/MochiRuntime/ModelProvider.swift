// Uses: ModelAnthropic, ModelDialect, ModelGoogle, ModelOllama, ModelOpenAI

/// With only a name, it stands for a server that offers OpenAI's API.
struct ModelProvider {
  let name: String
  var dialect: any ModelDialect = OpenAIDialect(isOpenAI: false)
  /// Where it is, unless the environment says otherwise.
  var address: String?
  /// The one that the provider's own SDK reads.
  var addressVariable: String?
  /// None if it needs no key.
  var keyVariables: [String] = []
  /// How the names of its models start.
  var family: String?
  var textModel: String?
  var embeddingModel: String?
  /// Whether a request must name a model, as a server with only one does not ask.
  var needsName = false

  /// In the order in which their keys are looked for.
  static let known = [
    ModelProvider(
      name: "openai", dialect: OpenAIDialect(isOpenAI: true), address: "https://api.openai.com/v1",
      addressVariable: "OPENAI_BASE_URL", keyVariables: ["OPENAI_API_KEY"], family: "gpt-",
      textModel: "gpt-5.4-mini", embeddingModel: "text-embedding-3-small", needsName: true),
    ModelProvider(
      name: "anthropic", dialect: AnthropicDialect(), address: "https://api.anthropic.com",
      addressVariable: "ANTHROPIC_BASE_URL", keyVariables: ["ANTHROPIC_API_KEY"], family: "claude-",
      textModel: "claude-haiku-5-5", needsName: true),
    ModelProvider(
      name: "google", dialect: GoogleDialect(),
      address: "https://generativelanguage.googleapis.com",
      addressVariable: "GOOGLE_GEMINI_BASE_URL",
      keyVariables: ["GOOGLE_API_KEY", "GEMINI_API_KEY"],
      family: "gemini-", textModel: "gemini-flash-latest", embeddingModel: "gemini-embedding-001",
      needsName: true),
    ModelProvider(
      name: "ollama", dialect: OllamaDialect(), address: "http://127.0.0.1:11434", needsName: true),
    ModelProvider(name: "llama.cpp", address: "http://127.0.0.1:8080/v1"),
  ]
}
