//! The tools: how they are described, and the arguments that they take.

use rmcp::model::{JsonObject, Tool, ToolAnnotations, object};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{Allowed, Settings, eval};

#[derive(Deserialize)]
#[serde(tag = "name", content = "arguments", deny_unknown_fields)]
pub(crate) enum Call {
    #[serde(rename = "mochi_eval")]
    Eval { source: String, stdin: Option<String> },
    #[serde(rename = "mochi_cheatsheet")]
    Cheatsheet {},
    #[serde(rename = "mochi_check")]
    Check { source: String },
    #[serde(rename = "mochi_transpile")]
    Transpile { source: String, to: Language, runtime: Option<bool> },
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Language {
    #[serde(alias = "typescript")]
    Ts,
    Swift,
}

impl Call {
    pub(crate) fn parse(name: &str, arguments: JsonObject) -> serde_json::Result<Call> {
        serde_json::from_value(json!({ "name": name, "arguments": arguments }))
    }
}

pub(crate) fn described(settings: &Settings) -> Vec<Tool> {
    let source = json!({ "type": "string", "description": "The text of a Mochi file" });
    let stdin = json!({ "type": "string", "description": "The program's standard input" });
    let to = json!({ "type": "string", "enum": ["ts", "swift"] });
    let runtime = json!({
        "type": "boolean",
        "description": "Also give the runtime's files, which are long, for a complete package",
    });
    let Allowed { files, network, externs } = &settings.allowed;
    let is_open = *network || *externs;
    let reading = ToolAnnotations::new().read_only(true).open_world(false);
    let running = ToolAnnotations::new().read_only(files.is_none() && !is_open).open_world(is_open);
    let eval = Tool::new(
        "mochi_eval",
        eval_description(settings),
        schema(json!({ "source": source, "stdin": stdin }), &["source"]),
    );
    let cheatsheet = Tool::new(
        "mochi_cheatsheet",
        "Gives the Mochi language on one page, with examples. Read it before writing Mochi.",
        schema(json!({}), &[]),
    );
    let check = Tool::new(
        "mochi_check",
        "Gives the errors and warnings of a Mochi program or library, without running it.",
        schema(json!({ "source": source }), &["source"]),
    );
    let transpile = Tool::new(
        "mochi_transpile",
        "Turns a Mochi program or library into a TypeScript or Swift package, and gives the text \
         of its files. It writes nothing.",
        schema(json!({ "source": source, "to": to, "runtime": runtime }), &["source", "to"]),
    );
    vec![
        eval.with_raw_output_schema(object(eval::outcome_schema()).into()).annotate(running),
        cheatsheet.annotate(reading.clone()),
        check.annotate(reading.clone()),
        transpile.annotate(reading),
    ]
}

fn eval_description(Settings { allowed, limits, .. }: &Settings) -> String {
    let may = |is_allowed| if is_allowed { "may" } else { "may not" };
    format!(
        "Runs a Mochi program and gives what it prints. A call keeps no variables from earlier \
         ones. The program has {} s, {} MiB of memory and {} bytes of output. It {} use files and \
         imports in its working folder, {} use `fetch` and `generate`, and {} use `extern`.",
        limits.time.as_secs(),
        limits.memory_mebibytes,
        limits.output_bytes,
        may(allowed.files.is_some()),
        may(allowed.network),
        may(allowed.externs),
    )
}

fn schema(properties: Value, required: &[&str]) -> JsonObject {
    object(json!({
        "type": "object",
        "properties": properties,
        "required": required,
        "additionalProperties": false,
    }))
}
