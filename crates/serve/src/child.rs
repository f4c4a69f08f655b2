//! Runs a child process within limits. Dropping the future ends the child.

use std::io;
use std::process::{ExitStatus, Stdio};
use std::time::Duration;

use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::process::{ChildStdin, Command};
use tokio::time::sleep;

use crate::Limits;

/// A program can touch some tens of megabytes in this time.
const MEMORY_CHECK_INTERVAL: Duration = Duration::from_millis(10);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Exited(ExitStatus),
    OutOfTime,
    OutOfMemory,
    TooMuchOutput,
}

pub(crate) struct Finished {
    pub(crate) ending: Ending,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

pub(crate) async fn run(
    mut command: Command,
    input: &[u8],
    limits: Limits,
) -> io::Result<Finished> {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).kill_on_drop(true);
    #[cfg(target_os = "linux")]
    end_with_server(&mut command);
    let system =
        System::new().map_err(|it| io::Error::other(format!("cannot watch memory: {it}")))?;
    let mut child = command.spawn()?;
    let (Some(id), Some(input_pipe), Some(output_pipe), Some(error_pipe)) =
        (child.id(), child.stdin.take(), child.stdout.take(), child.stderr.take())
    else {
        return Err(io::Error::other("the child has no pipes"));
    };
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let to_the_end = async {
        let transfer = tokio::try_join!(
            feed(input_pipe, input),
            collect(output_pipe, &mut stdout, limits),
            collect(error_pipe, &mut stderr, limits),
        );
        match transfer {
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => Ok(Ending::TooMuchOutput),
            Err(error) => Err(error),
            Ok(_) => child.wait().await.map(Ending::Exited),
        }
    };
    let ending = tokio::select! {
        // What has been printed is read before a limit is looked at.
        biased;
        ending = to_the_end => ending?,
        () = outgrowing(system, Pid::from_u32(id), limits) => Ending::OutOfMemory,
        () = sleep(limits.time) => Ending::OutOfTime,
    };
    if !matches!(ending, Ending::Exited(_)) {
        child.kill().await?;
    }
    Ok(Finished { ending, stdout: text(&stdout, limits), stderr: text(&stderr, limits) })
}

/// Covers the one case in which no destructor runs: the server itself is killed.
#[cfg(target_os = "linux")]
fn end_with_server(command: &mut Command) {
    use nix::sys::prctl;
    use nix::sys::signal::Signal;

    // SAFETY: the closure makes one system call, and neither allocates nor locks.
    unsafe { command.pre_exec(|| Ok(prctl::set_pdeathsig(Signal::SIGKILL)?)) };
}

async fn feed(mut pipe: ChildStdin, input: &[u8]) -> io::Result<()> {
    // A program need not read its input.
    pipe.write_all(input).await.ok();
    Ok(())
}

async fn collect(
    pipe: impl AsyncRead + Unpin,
    bytes: &mut Vec<u8>,
    limits: Limits,
) -> io::Result<()> {
    let mut pipe = pipe.take(u64::from(limits.output_bytes) + 1);
    // Unlike `read_to_end`, this promises to keep what it has read when it is dropped.
    while pipe.read_buf(bytes).await? > 0 {}
    if pipe.limit() == 0 { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(()) }
}

/// Looks from outside, since a limit on V8's heap misses buffers, stacks and compiled code.
async fn outgrowing(mut system: System, process: Pid, limits: Limits) {
    let wanted = ProcessRefreshKind::nothing().without_tasks().with_memory();
    let limit = u64::from(limits.memory_mebibytes) << 20;
    while system.process(process).is_none_or(|it| it.memory() <= limit) {
        sleep(MEMORY_CHECK_INTERVAL).await;
        let only = ProcessesToUpdate::Some(&[process]);
        system.refresh_processes_specifics(only, true, wanted);
    }
}

fn text(bytes: &[u8], limits: Limits) -> String {
    let text = String::from_utf8_lossy(bytes);
    text[..text.floor_char_boundary(limits.output_bytes as usize)].to_owned()
}
