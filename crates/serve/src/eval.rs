//! Runs a compiled program, and says how it went.

use anyhow::{Context, Result};
use rmcp::model::{CallToolResult, ContentBlock};
use serde::Serialize;
use serde_json::{Value, json};

use crate::child::{self, Ending, Finished};
use crate::compile::Compiled;
use crate::node::Node;
use crate::{Limits, Settings};

/// The starts of V8's reports, for a full heap and for one allocation that is too large.
const V8_OUT_OF_MEMORY: [&str; 2] =
    ["\n<--- Last few GCs --->", "\n\n#\n# Fatal error in , line 0\n# Fatal JavaScript "];

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Status {
    Ok,
    Refused,
    Fault,
    TimeLimit,
    MemoryLimit,
    OutputLimit,
}

#[derive(Serialize)]
struct Outcome {
    status: Status,
    stdout: String,
    stderr: String,
    diagnostics: String,
}

pub(crate) fn outcome_schema() -> Value {
    use Status::*;

    json!({
        "type": "object",
        "properties": {
            "status": { "enum": [Ok, Refused, Fault, TimeLimit, MemoryLimit, OutputLimit] },
            "stdout": { "type": "string" },
            "stderr": { "type": "string" },
            "diagnostics": { "type": "string" },
        },
        "required": ["status", "stdout", "stderr", "diagnostics"],
    })
}

pub(crate) async fn run(
    Compiled { package, diagnostics }: Compiled,
    stdin: &str,
    node: &Node,
    Settings { allowed, limits, .. }: &Settings,
) -> Result<CallToolResult> {
    let Some(package) = package else {
        let (stdout, stderr) = Default::default();
        return Outcome { status: Status::Refused, stdout, stderr, diagnostics }.result(*limits);
    };
    let scratch = tempfile::tempdir().context("cannot make a temporary folder")?;
    let command = node.command(package, scratch.path(), allowed, *limits)?;
    let Finished { ending, stdout, mut stderr } =
        child::run(command, stdin.as_bytes(), *limits).await.context("cannot run Node")?;
    let v8_report = V8_OUT_OF_MEMORY.iter().find_map(|start| stderr.find(start));
    let status = match ending {
        Ending::Exited(status) if status.success() => Status::Ok,
        Ending::Exited(status) if status.code() == Some(1) => Status::Fault,
        _ if v8_report.is_some() => {
            stderr.truncate(v8_report.unwrap_or_default());
            Status::MemoryLimit
        }
        Ending::Exited(status) => {
            stderr += &format!("fault: Node ended with {status}\n");
            Status::Fault
        }
        Ending::OutOfTime => Status::TimeLimit,
        Ending::OutOfMemory => Status::MemoryLimit,
        Ending::TooMuchOutput => Status::OutputLimit,
    };
    Outcome { status, stdout, stderr, diagnostics }.result(*limits)
}

impl Outcome {
    /// Many clients show a model only the text, so that tells everything too.
    fn result(self, limits: Limits) -> Result<CallToolResult> {
        let stopped = |limit: String| format!("stopped: the program reached its limit of {limit}");
        let note = match self.status {
            Status::TimeLimit => stopped(format!("{} s (--timeout)", limits.time.as_secs())),
            Status::MemoryLimit => {
                stopped(format!("{} MiB of memory (--max-memory)", limits.memory_mebibytes))
            }
            Status::OutputLimit => {
                stopped(format!("{} bytes of output (--max-output)", limits.output_bytes))
            }
            Status::Ok if self.stdout.is_empty() => "The program printed nothing.".to_owned(),
            Status::Ok | Status::Refused | Status::Fault => String::new(),
        };
        let texts = [&self.stdout, &self.stderr, &note, &self.diagnostics];
        let blocks = texts.into_iter().filter(|text| !text.is_empty()).map(ContentBlock::text);
        let mut result = CallToolResult::success(blocks.collect());
        result.is_error = Some(self.status != Status::Ok);
        result.structured_content = Some(serde_json::to_value(self)?);
        Ok(result)
    }
}
