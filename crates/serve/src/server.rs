//! The connection to the client, and the answer to each call.

use std::path::{Path, PathBuf};
use std::{env, io};

use anyhow::{Context, Result, anyhow, ensure};
use mochi_compiler::Files;
use mochi_package::SWIFT_RUNTIME_FOLDER;
use rmcp::model::{
    CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock, Implementation,
    ListToolsResult, PaginatedRequestParams, ServerCapabilities, ServerConfig,
};
use rmcp::service::{RequestContext, ServerInitializeError};
use rmcp::{ErrorData, RoleServer, ServerHandler, ServiceExt};
use tokio::process::Command;
use tokio::sync::Semaphore;

use crate::compile::{Compiled, Goal, Job};
use crate::node::Node;
use crate::tools::{self, Call, Language};
use crate::{Settings, eval};

/// Further calls wait, so that the limit on each child's memory also bounds their sum.
const MAX_CHILDREN: usize = 4;

const RUNTIME_FOLDERS: [&str; 2] = ["src/runtime/", SWIFT_RUNTIME_FOLDER];

struct Server {
    settings: Settings,
    executable: PathBuf,
    /// Only `mochi_eval` needs it.
    node: Result<Node>,
    turns: Semaphore,
}

/// Returns once the client has gone, or a signal asks it to.
pub fn serve(mut settings: Settings) -> Result<()> {
    settings.allowed.files = settings.allowed.files.as_deref().map(allowed_folder).transpose()?;
    let executable = env::current_exe().context("cannot find this executable")?;
    let server =
        Server { settings, executable, node: Node::find(), turns: Semaphore::new(MAX_CHILDREN) };
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let result = runtime.block_on(async {
        tokio::select! {
            biased;
            signal = termination() => Ok(signal?),
            result = server.converse() => result,
        }
    });
    // This drops the calls, and so ends their children, without waiting for a read of the input.
    runtime.shutdown_background();
    result
}

fn allowed_folder(path: &Path) -> Result<PathBuf> {
    let real = path.canonicalize().with_context(|| format!("cannot use {}", path.display()))?;
    ensure!(real.is_dir(), "{} is not a folder", path.display());
    ensure!(
        real.to_str().is_some_and(|text| !text.contains('*')),
        "Node cannot keep a program inside {}, as that path has a `*` or is not Unicode",
        real.display()
    );
    Ok(real)
}

#[cfg(unix)]
async fn termination() -> io::Result<()> {
    use tokio::signal::unix::{SignalKind, signal};

    let mut terminate = signal(SignalKind::terminate())?;
    let mut hangup = signal(SignalKind::hangup())?;
    tokio::select! {
        _ = terminate.recv() => Ok(()),
        _ = hangup.recv() => Ok(()),
        interrupt = tokio::signal::ctrl_c() => interrupt,
    }
}

#[cfg(not(unix))]
async fn termination() -> io::Result<()> {
    tokio::signal::ctrl_c().await
}

impl Server {
    async fn converse(self) -> Result<()> {
        match self.serve((tokio::io::stdin(), tokio::io::stdout())).await {
            Ok(running) => Ok(running.waiting().await.map(drop)?),
            Err(ServerInitializeError::ConnectionClosed(_)) => Ok(()),
            Err(error) => Err(error).context("the client does not speak MCP"),
        }
    }

    async fn answer(&self, request: CallToolRequestParams) -> Result<CallToolResult> {
        let call = Call::parse(&request.name, request.arguments.unwrap_or_default());
        match call.context("wrong arguments")? {
            Call::Cheatsheet {} => Ok(result(true, [self.settings.cheatsheet.to_owned()])),
            Call::Check { source } => {
                let _turn = self.turns.acquire().await?;
                let Compiled { package, diagnostics } = self.compile(source, Goal::Check).await?;
                let note = diagnostics.is_empty().then(|| "No errors or warnings.".to_owned());
                Ok(result(package.is_some(), [note.unwrap_or(diagnostics)]))
            }
            Call::Transpile { source, to, runtime } => {
                let goal = match to {
                    Language::Ts => Goal::TypeScript,
                    Language::Swift => Goal::Swift,
                };
                let _turn = self.turns.acquire().await?;
                let Compiled { package, diagnostics } = self.compile(source, goal).await?;
                let files = package.iter().flat_map(|it| listing(it, runtime.unwrap_or(false)));
                Ok(result(package.is_some(), files.chain([diagnostics])))
            }
            Call::Eval { source, stdin } => {
                let node = self.node.as_ref().map_err(|error| anyhow!("{error:#}"))?;
                let _turn = self.turns.acquire().await?;
                let compiled = self.compile(source, Goal::Run).await?;
                eval::run(compiled, &stdin.unwrap_or_default(), node, &self.settings).await
            }
        }
    }

    async fn compile(&self, source: String, goal: Goal) -> Result<Compiled> {
        let mut compiler = Command::new(&self.executable);
        compiler.args(self.settings.compiler_arguments);
        Job { source, goal, allowed: self.settings.allowed.clone() }.hand_to(compiler).await
    }
}

impl ServerHandler for Server {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new("mochi", env!("CARGO_PKG_VERSION")))
            .with_instructions("Read mochi_cheatsheet before you write Mochi.")
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        Ok(ListToolsResult::with_all_items(tools::described(&self.settings)))
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        context: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        if !tools::described(&self.settings).iter().any(|tool| tool.name == request.name) {
            let message = format!("there is no tool {:?}", request.name);
            return Err(ErrorData::invalid_params(message, None));
        }
        let answer = context.ct.run_until_cancelled(self.answer(request)).await;
        let answer = answer.unwrap_or_else(|| Err(anyhow!("the call was cancelled")));
        Ok(answer.unwrap_or_else(|error| result(false, [format!("error: {error:#}")])).into())
    }
}

fn result(succeeded: bool, texts: impl IntoIterator<Item = String>) -> CallToolResult {
    let blocks = texts.into_iter().filter(|it| !it.is_empty()).map(ContentBlock::text).collect();
    if succeeded { CallToolResult::success(blocks) } else { CallToolResult::error(blocks) }
}

/// Each file under a line with its path.
fn listing(package: &Files, with_runtime: bool) -> Vec<String> {
    let is_shown =
        |path: &str| with_runtime || !RUNTIME_FOLDERS.iter().any(|it| path.starts_with(it));
    let shown = package.iter().filter(|(path, _)| is_shown(path));
    let mut texts = Vec::from_iter(shown.map(|(path, text)| format!("==> {path} <==\n{text}")));
    if texts.len() < package.len() {
        texts.push("The runtime's files are left out; `runtime: true` gives them.".to_owned());
    }
    texts
}
