//! Runs a command on some input, in a clean environment and under a time limit.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fmt;
use std::io::{Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

/// Unless `BCDC_TIME_LIMIT` gives another number.
const TIME_LIMIT_SECONDS: u64 = 20;
/// Past this many bytes the pipe is closed, so endless output cannot fill memory.
const OUTPUT_LIMIT: u64 = 64 << 20;

/// A program with its arguments and its whole environment.
#[derive(Clone, Debug)]
pub struct Invocation {
    program: PathBuf,
    arguments: Vec<OsString>,
    environment: Vec<(OsString, OsString)>,
    folder: Option<PathBuf>,
    time_limit: Duration,
    effort_limit: Option<Duration>,
    is_group: bool,
}

/// What a run gave.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub end: End,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Status(i32),
    Signal(i32),
    TimedOut,
}

impl Invocation {
    pub fn new(program: impl Into<PathBuf>) -> Self {
        Self {
            program: program.into(),
            arguments: Vec::new(),
            environment: Vec::new(),
            folder: None,
            time_limit: usual_time_limit(),
            effort_limit: None,
            is_group: false,
        }
    }

    pub fn arg(mut self, argument: impl AsRef<OsStr>) -> Self {
        self.arguments.push(argument.as_ref().into());
        self
    }

    pub fn args(self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        arguments.into_iter().fold(self, Self::arg)
    }

    pub fn env(mut self, name: impl AsRef<OsStr>, value: impl AsRef<OsStr>) -> Self {
        self.environment.push((name.as_ref().into(), value.as_ref().into()));
        self
    }

    pub fn in_folder(mut self, folder: &Path) -> Self {
        self.folder = Some(folder.into());
        self
    }

    pub fn within(mut self, time_limit: Duration) -> Self {
        self.time_limit = time_limit;
        self
    }

    /// Limits processor time, which a busy machine does not stretch. `SIGPROF` ends the run.
    pub fn within_effort(mut self, limit: Duration) -> Self {
        self.effort_limit = Some(limit);
        self
    }

    /// Makes the time limit end the program's children too. Ctrl-C then does not reach it.
    pub fn as_group(mut self) -> Self {
        self.is_group = true;
        self
    }

    /// Runs the program with `input` on its standard input.
    ///
    /// # Panics
    /// If the program cannot be started, which is a fault of the set-up and not a result.
    pub fn run(&self, input: impl AsRef<[u8]>) -> Outcome {
        let input = input.as_ref();
        let mut child = self.spawn();
        let pid = child.id().cast_signed();
        let target = if self.is_group { -pid } else { pid };
        let mut stdin = child.stdin.take().expect("stdin is piped");
        let stdout = child.stdout.take().expect("stdout is piped");
        let stderr = child.stderr.take().expect("stderr is piped");
        let (finished, watch) = mpsc::channel::<()>();

        thread::scope(|scope| {
            // A program may quit without reading all of its input.
            scope.spawn(move || stdin.write_all(input).ok());
            let stderr = scope.spawn(move || drain(stderr));
            let watchdog = scope.spawn(move || {
                let late = watch.recv_timeout(self.time_limit).is_err();
                if late {
                    // SAFETY: `kill` takes no pointer, and the target is our child or its group.
                    unsafe { libc::kill(target, libc::SIGKILL) };
                }
                late
            });
            let stdout = drain(stdout);
            let stderr = stderr.join().expect("reading does not panic");
            let status = child.wait().expect("the child is ours");
            finished.send(()).ok();
            let late = watchdog.join().expect("waiting does not panic");
            let end = if late { End::TimedOut } else { status.into() };
            Outcome { stdout, stderr, end }
        })
    }

    /// The command, with its streams yet to be chosen.
    pub(crate) fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).env_clear().envs(self.environment.iter().cloned());
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        command
    }

    fn spawn(&self) -> Child {
        let mut command = self.command();
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        if self.is_group {
            command.process_group(0);
            restore_signals(&mut command);
        }
        if let Some(limit) = self.effort_limit {
            limit_effort(&mut command, limit);
        }
        command
            .spawn()
            .unwrap_or_else(|error| panic!("cannot start {}: {error}", self.program.display()))
    }
}

impl Outcome {
    /// Feeds this output to `next`. As under `set -o pipefail`, a failure of either counts.
    pub fn pipe(&self, next: &Invocation) -> Outcome {
        let Outcome { stdout, stderr, end } = next.run(&self.stdout);
        Outcome {
            stdout,
            stderr: [self.stderr.as_slice(), &stderr].concat(),
            end: if end == End::SUCCESS { self.end } else { end },
        }
    }

    pub fn stdout_text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    /// With one `char` for each byte, so that no two outputs look alike.
    pub fn stdout_bytewise(&self) -> String {
        self.stdout.iter().copied().map(char::from).collect()
    }

    pub fn stderr_text(&self) -> String {
        String::from_utf8_lossy(&self.stderr).into_owned()
    }
}

impl End {
    pub const SUCCESS: End = End::Status(0);
}

impl From<ExitStatus> for End {
    fn from(status: ExitStatus) -> Self {
        match status.signal() {
            Some(signal) => End::Signal(signal),
            None => End::Status(status.code().unwrap_or_default()),
        }
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            End::Status(code) => write!(f, "status {code}"),
            End::Signal(signal) => write!(f, "signal {signal}"),
            End::TimedOut => write!(f, "timed out"),
        }
    }
}

fn usual_time_limit() -> Duration {
    let asked = env::var("BCDC_TIME_LIMIT").ok();
    let seconds = asked.map(|text| text.parse().expect("BCDC_TIME_LIMIT is a number of seconds"));
    Duration::from_secs(seconds.unwrap_or(TIME_LIMIT_SECONDS))
}

fn limit_effort(command: &mut Command, limit: Duration) {
    let timer = libc::itimerval {
        it_interval: libc::timeval { tv_sec: 0, tv_usec: 0 },
        it_value: libc::timeval {
            tv_sec: limit.as_secs() as _,
            tv_usec: limit.subsec_micros() as _,
        },
    };
    // A child of the program has no timer, but inherits this coarser limit.
    let seconds = limit.as_secs() + 1;
    let for_children = libc::rlimit { rlim_cur: seconds, rlim_max: seconds };
    // SAFETY: both are bare system calls that only read their records. The limits outlast `exec`.
    unsafe {
        command.pre_exec(move || {
            libc::setitimer(libc::ITIMER_PROF, &timer, std::ptr::null_mut());
            libc::setrlimit(libc::RLIMIT_CPU, &for_children);
            Ok(())
        })
    };
}

/// `nohup` and a shell's `&` leave signals ignored, and a script that sends one would wait for ever.
fn restore_signals(command: &mut Command) {
    // SAFETY: `signal` is a bare system call, and is given no handler.
    unsafe {
        command.pre_exec(|| {
            for signal in [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT] {
                libc::signal(signal, libc::SIG_DFL);
            }
            Ok(())
        })
    };
}

fn drain(pipe: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    pipe.take(OUTPUT_LIMIT).read_to_end(&mut bytes).expect("a pipe can be read");
    bytes
}
