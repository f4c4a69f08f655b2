//! The language server's transport. Its features are tested in its own crate.

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status and the output, after these messages and the end of the input.
fn session(messages: &[&str]) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mochi"));
    let piped = command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut server = piped.spawn().unwrap();
    let framed = messages.iter().map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.len()));
    server.stdin.take().unwrap().write_all(String::from_iter(framed).as_bytes()).unwrap();
    let output = server.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

const INITIALIZE: &str = r#"{"id":1,"method":"initialize","params":{"capabilities":{}}}"#;
const EXIT: &str = r#"{"method":"exit"}"#;

#[test]
fn a_message_that_is_not_json_is_refused_and_the_next_is_answered() {
    let (status, output) = session(&["{oops", INITIALIZE, r#"{"id":2,"method":"shutdown"}"#, EXIT]);
    assert_eq!(status, Some(0));
    for part in ["-32700", "hoverProvider", r#""id":2,"result":null"#] {
        assert!(output.contains(part), "{output}");
    }
}

#[test]
fn leaving_without_a_shutdown_is_a_failure() {
    assert_eq!(session(&[INITIALIZE, EXIT]).0, Some(1));
    assert_eq!(session(&[INITIALIZE]).0, Some(1));
}
