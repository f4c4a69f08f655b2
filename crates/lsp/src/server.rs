//! The protocol's life cycle, and which feature answers what.

use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use anyhow::{Result, anyhow};
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notified, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{LogMessageParams, MessageType, Url};
use serde_json::{Value, from_value, json};

use crate::features::diagnostics::Diagnostics;
use crate::features::show::{self, Viewer};
use crate::features::{completion, formatting, navigation, rename, symbols};
use crate::position::Encoding;
use crate::workspace::Workspace;

/// How long the client must be quiet before its files are checked.
const PAUSE: Duration = Duration::from_millis(30);

type Answer = Result<Value, (ErrorCode, String)>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    /// The client's. The few that matter are read by path, which spares the binary their types.
    capabilities: Value,
    workspace: Workspace,
    diagnostics: Diagnostics,
    viewer: Viewer,
    outbox: Vec<Message>,
    requests_sent: i32,
}

/// Serves one client until it leaves, and tells whether it asked for a shutdown first.
pub fn serve(connection: Connection) -> Result<bool> {
    let mut server = Server {
        phase: Phase::Starting,
        capabilities: Value::Null,
        workspace: Workspace::default(),
        diagnostics: Diagnostics::default(),
        viewer: Viewer::default(),
        outbox: Vec::new(),
        requests_sent: 0,
    };
    mochi_parallel::on_deep_stack(|| {
        loop {
            let message = match server.diagnostics.is_stale() && server.phase == Phase::Running {
                true => connection.receiver.recv_timeout(PAUSE).map_err(|it| it.is_disconnected()),
                false => connection.receiver.recv().map_err(|_| true),
            };
            match message {
                Ok(Message::Notification(it)) if it.method == notified::Exit::METHOD => break,
                Ok(Message::Notification(it)) => server.attempt(|server| server.notice(it)),
                Ok(Message::Request(request)) => server.respond(request),
                Ok(Message::Response(_)) => {}
                Err(true) => break,
                Err(false) => server.attempt(Server::publish),
            }
            for message in server.outbox.drain(..) {
                connection.sender.send(message).map_err(|_| anyhow!("the editor has gone"))?;
            }
        }
        Ok(server.phase == Phase::ShutDown)
    })
}

impl Server {
    fn respond(&mut self, Request { id, method, params }: Request) {
        let answer = without_panic(|| self.answer(&method, params));
        let answer = answer.unwrap_or_else(|it| Err((ErrorCode::InternalError, it.to_string())));
        self.outbox.push(Message::Response(match answer {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }));
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        let refuse = |code, message: &str| Err((code, message.to_owned()));
        match (self.phase, method == asked::Initialize::METHOD) {
            (Phase::Starting, true) => return Ok(self.initialize(params)),
            (Phase::Starting, false) => {
                return refuse(ErrorCode::ServerNotInitialized, "send `initialize` first");
            }
            (Phase::Running, true) => return refuse(ErrorCode::InvalidRequest, "it is running"),
            (Phase::Running, false) => {}
            (Phase::ShutDown, _) => return refuse(ErrorCode::InvalidRequest, "it has shut down"),
        }
        let workspace = &self.workspace;
        macro_rules! route {
            ($($request:ident => $feature:expr,)*) => {
                $(if method == asked::$request::METHOD {
                    return call::<asked::$request>(params, |params| $feature(workspace, params));
                })*
            };
        }
        route! {
            HoverRequest => navigation::hover,
            GotoDefinition => navigation::definition,
            References => navigation::references,
            PrepareRenameRequest => rename::prepare,
            Rename => rename::rename,
            Completion => completion::complete,
            DocumentSymbolRequest => symbols::in_document,
            WorkspaceSymbolRequest => symbols::in_workspace,
            Formatting => formatting::format,
            CodeActionRequest => show::actions,
        }
        match method {
            asked::ExecuteCommand::METHOD => call::<asked::ExecuteCommand>(params, |params| {
                let shown = self.viewer.write(&self.workspace, params)?;
                self.present(&shown);
                Ok(Some(json!(shown)))
            }),
            asked::Shutdown::METHOD => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ => refuse(ErrorCode::MethodNotFound, &format!("there is no request `{method}`")),
        }
    }

    fn initialize(&mut self, params: Value) -> Value {
        self.capabilities = params["capabilities"].clone();
        let offered = self.capabilities["general"]["positionEncodings"].as_array();
        let (encoding, name) = match offered.is_some_and(|all| all.contains(&json!("utf-8"))) {
            true => (Encoding::Utf8, "utf-8"),
            false => (Encoding::Utf16, "utf-16"),
        };
        self.workspace = Workspace::new(encoding);
        let folders = params["workspaceFolders"].as_array().into_iter().flatten();
        for uri in folders.map(|folder| &folder["uri"]).chain([&params["rootUri"]]) {
            if let Some(uri) = uri.as_str().and_then(|uri| Url::parse(uri).ok()) {
                self.workspace.add_root(&uri);
            }
        }
        self.phase = Phase::Running;
        json!({
            "serverInfo": { "name": "mochi", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": name,
                // Each change carries the whole text.
                "textDocumentSync": { "openClose": true, "change": 1, "save": true },
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "renameProvider": { "prepareProvider": true },
                "completionProvider": { "triggerCharacters": ["."] },
                "documentSymbolProvider": true,
                "workspaceSymbolProvider": true,
                "documentFormattingProvider": true,
                "codeActionProvider": true,
                "executeCommandProvider": { "commands": [show::COMMAND] },
                "workspace": {
                    "workspaceFolders": { "supported": true, "changeNotifications": true },
                },
            },
        })
    }

    fn notice(&mut self, Notification { method, params }: Notification) -> Result<()> {
        match method.as_str() {
            _ if self.phase != Phase::Running => return Ok(()),
            notified::Initialized::METHOD => self.watch_files(),
            notified::DidChangeTextDocument::METHOD => {
                let path = self.workspace.change(from_value(params)?)?;
                self.diagnostics.forget_file(&path);
                return Ok(());
            }
            notified::DidOpenTextDocument::METHOD => self.workspace.open(from_value(params)?),
            notified::DidCloseTextDocument::METHOD => self.workspace.close(from_value(params)?),
            notified::DidChangeWorkspaceFolders::METHOD => {
                self.workspace.change_roots(from_value(params)?);
            }
            notified::DidSaveTextDocument::METHOD | notified::DidChangeWatchedFiles::METHOD => {}
            _ => return Ok(()),
        }
        self.diagnostics.forget_all();
        Ok(())
    }

    fn publish(&mut self) -> Result<()> {
        for params in self.diagnostics.refresh(&self.workspace) {
            self.notify::<notified::PublishDiagnostics>(params);
        }
        Ok(())
    }

    fn watch_files(&mut self) {
        if self.capabilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true {
            let registration = json!({
                "id": "sources",
                "method": notified::DidChangeWatchedFiles::METHOD,
                "registerOptions": { "watchers": [{ "globPattern": "**/*.mochi" }] },
            });
            self.ask(asked::RegisterCapability::METHOD, json!({ "registrations": [registration] }));
        }
    }

    fn present(&mut self, file: &Url) {
        // Helix long did this without saying that it could.
        self.ask(asked::ShowDocument::METHOD, json!({ "uri": file, "takeFocus": true }));
        if self.capabilities["window"]["showDocument"]["support"] != true {
            let (typ, message) = (MessageType::INFO, format!("The code is in {file}"));
            self.notify::<notified::ShowMessage>(lsp_types::ShowMessageParams { typ, message });
        }
    }

    /// For work that has no response to carry its failure.
    fn attempt(&mut self, work: impl FnOnce(&mut Server) -> Result<()>) {
        if let Err(error) = without_panic(|| work(self)).flatten() {
            let (typ, message) = (MessageType::ERROR, format!("{error:#}"));
            self.notify::<notified::LogMessage>(LogMessageParams { typ, message });
        }
    }

    fn notify<N: notified::Notification>(&mut self, params: N::Params) {
        self.outbox.push(Notification::new(N::METHOD.to_owned(), params).into());
    }

    fn ask(&mut self, method: &str, params: Value) {
        self.requests_sent += 1;
        self.outbox.push(Request::new(self.requests_sent.into(), method.to_owned(), params).into());
    }
}

fn call<R: asked::Request>(
    params: Value,
    feature: impl FnOnce(R::Params) -> Result<R::Result>,
) -> Answer {
    let params = from_value(params).map_err(|it| (ErrorCode::InvalidParams, it.to_string()))?;
    let result = feature(params).map_err(|it| (ErrorCode::RequestFailed, format!("{it:#}")))?;
    serde_json::to_value(result).map_err(|it| (ErrorCode::InternalError, it.to_string()))
}

fn without_panic<T>(work: impl FnOnce() -> T) -> Result<T> {
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    result.map_err(|_| anyhow!("mochi crashed; this is a bug in mochi, so please report it"))
}
