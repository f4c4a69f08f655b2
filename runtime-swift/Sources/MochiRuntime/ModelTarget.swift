// Uses: DataText, Http, MochiError, Model, ModelDialect, ModelJSON, ModelProvider, Text

/// Where a request goes, and with which key.
struct ModelTarget {
  enum Purpose { case text, embedding }

  /// For messages.
  let provider: String
  let dialect: any ModelDialect
  /// Without a final slash.
  let address: String
  let key: String?
  let settings: ModelSettings
  let extra: ModelJSON

  @MainActor init(_ request: ModelRequest, for purpose: Purpose) throws {
    var settings = request.fullSettings.withEnvironment(purpose)
    let provider = try settings.chosenProvider(purpose)
    let home = provider.ownAddress
    guard let address = settings.baseUrl.map(withoutSlash) ?? home else {
      throw unconfigured("\(provider.name.excerpt) needs base_url or LLM_DSN")
    }
    let isOwn = [home, provider.address].contains { $0?.equals(address) == true }
    settings.name =
      settings.name ?? (purpose == .text ? provider.textModel : provider.embeddingModel)
    if settings.name == nil, provider.needsName, provider.serves(purpose) {
      throw unconfigured("\(provider.name) needs a model's name or \(purpose.nameVariable)")
    }
    self.provider = provider.name
    dialect =
      provider.name == "openai" && !isOwn ? OpenAIDialect(isOpenAI: false) : provider.dialect
    self.address = address
    // A provider's usual key goes to no address but its own.
    key = try firstKey(in: settings.apiKeyEnv.map { [$0] } ?? (isOwn ? provider.keyVariables : []))
    self.settings = settings
    let fields = settings.extra?.entries ?? []
    extra = .object(try fields.map { ($0, ModelJSON(parsing: try $1.jsonText())) })
  }
}

/// nil if it is not set, or blank.
@MainActor func modelVariable(_ name: String) -> String? {
  let value = environmentValue(name)?.trimmed()
  return value == "" ? nil : value
}

extension ModelRequest {
  fileprivate var fullSettings: ModelSettings {
    var base = model?.settings ?? ModelSettings()
    if let provider = settings.provider { base = base.moved(to: provider) }
    let extra = (base.extra?.entries ?? []) + (settings.extra?.entries ?? [])
    return ModelSettings(
      provider: base.provider, name: settings.name ?? base.name,
      temperature: settings.temperature ?? base.temperature,
      maxTokens: settings.maxTokens ?? base.maxTokens, topP: settings.topP ?? base.topP,
      seed: settings.seed ?? base.seed, baseUrl: settings.baseUrl ?? base.baseUrl,
      apiKeyEnv: settings.apiKeyEnv ?? base.apiKeyEnv, timeout: settings.timeout ?? base.timeout,
      extra: SortedMap(extra.map { ($0, $1) }))
  }
}

extension ModelSettings {
  private var statedProvider: String? {
    provider?.asciiLowercased ?? (baseUrl == nil ? nil : "openai-compatible")
  }

  /// LLM_PROVIDER takes over every call. Without it, the others serve calls that name no server.
  @MainActor fileprivate func withEnvironment(_ purpose: ModelTarget.Purpose) -> ModelSettings {
    let chosen = modelVariable("LLM_PROVIDER")
    if chosen == nil, statedProvider != nil { return self }
    var settings = chosen.map(moved) ?? self
    settings.name = modelVariable(purpose.nameVariable) ?? settings.name
    if let address = modelVariable("LLM_DSN") {
      settings.baseUrl = address
      settings.apiKeyEnv = modelVariable("LLM_API_KEY") == nil ? nil : "LLM_API_KEY"
    }
    return settings
  }

  /// Leaves behind what belongs to another provider: above all, its key.
  fileprivate func moved(to provider: String) -> ModelSettings {
    var moved = self
    moved.provider = provider
    if statedProvider?.equals(provider.asciiLowercased) == true { return moved }
    moved.apiKeyEnv = nil
    if statedProvider != nil { (moved.name, moved.baseUrl, moved.extra) = (nil, nil, nil) }
    return moved
  }

  @MainActor fileprivate func chosenProvider(_ purpose: ModelTarget.Purpose) throws -> ModelProvider
  {
    let known = ModelProvider.known
    if let stated = statedProvider {
      return known.first { $0.name == stated } ?? ModelProvider(name: stated)
    }
    if apiKeyEnv != nil { throw unconfigured("api_key_env needs provider or base_url") }
    let byName = known.first { $0.family.flatMap { name?.begins(with: $0) } == true }
    if let byName { return byName }
    let byKey = known.first { provider in
      provider.serves(purpose) && provider.keyVariables.contains { modelVariable($0) != nil }
    }
    if let found = byKey ?? (isReplaying() ? known.first : nil) { return found }
    throw unconfigured("set LLM_PROVIDER or a key such as OPENAI_API_KEY, or declare a model")
  }
}

extension ModelProvider {
  @MainActor fileprivate var ownAddress: String? {
    addressVariable.flatMap { modelVariable($0) }.map(withoutSlash) ?? address
  }

  fileprivate func serves(_ purpose: ModelTarget.Purpose) -> Bool {
    purpose == .text || dialect is any ModelEmbeddings
  }
}

extension ModelTarget.Purpose {
  fileprivate var nameVariable: String { self == .text ? "LLM_MODEL" : "LLM_EMBEDDING_MODEL" }
}

private func withoutSlash(_ address: String) -> String {
  address.ends(with: "/") ? address.utf8.dropLast().string : address
}

@MainActor private func firstKey(in variables: [String]) throws -> String? {
  let key = variables.compactMap { modelVariable($0) }.first
  guard key == nil, let first = variables.first, !isReplaying() else { return key }
  // What is no variable's name may be the key itself.
  let isName =
    first.utf8.first?.isDigit == false
    && first.utf8.allSatisfy {
      ($0.isLetter && $0 < .underscore) || $0.isDigit || $0 == .underscore
    }
  throw unconfigured("\(isName ? first : "the variable in api_key_env") is not set")
}

private func unconfigured(_ reason: String) -> MochiError {
  MochiError("no provider configured: \(reason)")
}
