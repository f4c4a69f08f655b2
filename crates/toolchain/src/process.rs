//! Runs a program within limits.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use wait_timeout::ChildExt;

const POLL_INTERVAL: Duration = Duration::from_millis(25);

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    /// For standard output and standard error, each.
    pub output_bytes: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exited(ExitStatus),
    OutOfTime,
    TooMuchOutput,
}

#[derive(Debug)]
pub struct Finished {
    pub ending: Ending,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

pub fn run_limited(command: &mut Command, input: &[u8], limits: Limits) -> Result<Finished> {
    run(command, input, limits)
        .with_context(|| format!("cannot run {}", command.get_program().display()))
}

/// Uses files, as pipes could fill up, or be held open by a child of the child.
fn run(command: &mut Command, input: &[u8], limits: Limits) -> io::Result<Finished> {
    let mut stdin = tempfile::tempfile()?;
    stdin.write_all(input)?;
    stdin.rewind()?;
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);

    let mut child = command.spawn()?;
    let ending = watch(&mut child, [&stdout, &stderr], limits);
    if !matches!(ending, Ok(Ending::Exited(_))) {
        child.kill()?;
        child.wait()?;
    }
    Ok(Finished { ending: ending?, stdout: read(stdout, limits)?, stderr: read(stderr, limits)? })
}

fn watch(child: &mut Child, outputs: [&File; 2], limits: Limits) -> io::Result<Ending> {
    let start = Instant::now();
    loop {
        let status = child.wait_timeout(POLL_INTERVAL)?;
        for output in outputs {
            if output.metadata()?.len() > limits.output_bytes {
                return Ok(Ending::TooMuchOutput);
            }
        }
        match status {
            Some(status) => return Ok(Ending::Exited(status)),
            None if start.elapsed() > limits.time => return Ok(Ending::OutOfTime),
            None => {}
        }
    }
}

fn read(mut file: File, limits: Limits) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(limits.output_bytes).read_to_end(&mut bytes)?;
    Ok(bytes)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn shell(script: &str, input: &[u8], milliseconds: u64) -> Finished {
        let limits = Limits { time: Duration::from_millis(milliseconds), output_bytes: 1 << 20 };
        run_limited(Command::new("sh").args(["-c", script]), input, limits).unwrap()
    }

    #[test]
    fn more_than_a_pipe_holds_goes_in_and_out() {
        let input = vec![b'a'; 500_000];
        let finished = shell("cat; echo oh >&2; exit 3", &input, 60_000);
        assert!(matches!(finished.ending, Ending::Exited(status) if status.code() == Some(3)));
        assert_eq!((finished.stdout, finished.stderr), (input, b"oh\n".to_vec()));
    }

    #[test]
    fn limits_end_a_program() {
        assert_eq!(shell("exec sleep 60", b"", 50).ending, Ending::OutOfTime);
        assert_eq!(shell("exec yes", b"", 60_000).ending, Ending::TooMuchOutput);
    }
}
