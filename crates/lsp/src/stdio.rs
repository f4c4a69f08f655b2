//! Carries messages over the standard streams.

use std::io::{self, ErrorKind, Write};
use std::thread;

use anyhow::Result;
use lsp_server::{Connection, ErrorCode, Message};
use serde_json::json;

/// As [`crate::serve`]. Unlike lsp-server's own transport, it outlives a message that is not JSON.
pub fn serve_stdio() -> Result<bool> {
    let (server, Connection { sender, receiver }) = Connection::memory();
    // Nothing waits for the reader, as a client may keep its end open after `exit`.
    thread::spawn(move || {
        loop {
            let goes_on = match Message::read(&mut io::stdin().lock()) {
                Ok(message) => message.is_some_and(|message| sender.send(message).is_ok()),
                Err(error) => error.kind() == ErrorKind::InvalidData && refuse().is_ok(),
            };
            if !goes_on {
                break;
            }
        }
    });
    let writer = thread::spawn(move || {
        receiver.into_iter().try_for_each(|message| message.write(&mut io::stdout().lock()))
    });
    let ended_in_order = crate::serve(server);
    // If the client has gone, there is nobody to tell of a failed write.
    let _ = writer.join();
    ended_in_order
}

/// lsp-server has no way to write the null id that this needs.
fn refuse() -> io::Result<()> {
    let error =
        json!({ "code": ErrorCode::ParseError as i32, "message": "this is no LSP message" });
    let body = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
