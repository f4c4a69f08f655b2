//! What both back ends must know about data files and requests.

use heck::ToLowerCamelCase;

use crate::{Builtin, Expr, ExprKind};

/// The options of `load` and `save` beside `format`, as both runtimes call them too.
pub const DATA_OPTIONS: [&str; 4] = ["delimiter", "header", "encoding", "decimal"];

pub const FETCH_OPTIONS: [&str; 5] = ["method", "headers", "query", "body", "timeout"];

/// The settings of a `model`. The last takes those that only its provider knows.
pub const MODEL_OPTIONS: [&str; 10] = [
    "provider",
    "name",
    "temperature",
    "max_tokens",
    "top_p",
    "seed",
    "base_url",
    "api_key_env",
    "timeout",
    "extra",
];

/// Those of a `generate`, which [`MODEL_OPTIONS`] follow.
pub const REQUEST_OPTIONS: [&str; 9] =
    ["model", "prompt", "system", "messages", "tools", "max_steps", "cache", "text", "normalize"];

impl Builtin {
    /// The arguments that follow its parameters. Each is nil unless it is given.
    pub fn options(self) -> Vec<&'static str> {
        match self {
            Builtin::Fetch => FETCH_OPTIONS.into(),
            Builtin::DefineModel => MODEL_OPTIONS.into(),
            _ if self.generates() => [&REQUEST_OPTIONS[..], &MODEL_OPTIONS].concat(),
            _ => Vec::new(),
        }
    }

    /// Whether it makes a request, or defines a model or a tool for one.
    pub fn belongs_to_requests(self) -> bool {
        use Builtin::{DefineModel, DefineTool, Fetch};
        matches!(self, Fetch | DefineModel | DefineTool) || self.generates()
    }

    pub fn generates(self) -> bool {
        use Builtin::{GenerateChunks, GenerateEmbedding, GenerateText, GenerateValue};
        matches!(self, GenerateText | GenerateValue | GenerateChunks | GenerateEmbedding)
    }

    /// The options that a call gives, under the names that both runtimes have for them.
    pub fn given_options(self, args: &[Expr]) -> Vec<(String, &Expr)> {
        given(&self.options(), &args[self.entry().params.len()..])
    }
}

/// The same for the [`DATA_OPTIONS`] of a `load` or a `save`.
pub fn given_data_options(values: &[Expr]) -> Vec<(String, &Expr)> {
    given(&DATA_OPTIONS, values)
}

fn given<'a>(names: &[&str], values: &'a [Expr]) -> Vec<(String, &'a Expr)> {
    let given = names.iter().zip(values).filter(|(_, value)| !matches!(value.kind, ExprKind::Nil));
    given.map(|(name, value)| (name.to_lower_camel_case(), value)).collect()
}

/// What both runtimes call the format that a literal names, by itself or as a path's extension.
pub fn data_format(name_or_path: &Expr) -> Option<&'static str> {
    let ExprKind::String(text) = &name_or_path.kind else { return None };
    Some(match text.rsplit('.').next()?.to_ascii_lowercase().as_str() {
        "csv" => "csv",
        "tsv" => "tsv",
        "json" => "json",
        "jsonl" | "ndjson" => "jsonLines",
        "yaml" | "yml" => "yaml",
        _ => return None,
    })
}
