//! Drives another dc through a pipe, as a traditional bc does.

use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use dc_engine::Flow;

use crate::cli::conventions::Conventions;
use crate::cli::failure::{self, cannot, shown};
use crate::cli::system::{Ending, interrupts, processes, standard};
use crate::session::driver::Standing;
use crate::session::setup::{OnError, Setup};

/// A running dc. Its standard output is ours.
pub struct ForeignDc {
    input: Option<PipeWriter>,
    state: Arc<State>,
    watcher: Option<JoinHandle<io::Result<bool>>>,
}

#[derive(Default)]
struct State {
    /// The dc may end of its own accord.
    may_halt: AtomicBool,
    /// The translator has reported errors that spoil the exit status.
    has_syntax_errors: AtomicBool,
    /// A person has seen the errors, which then do not spoil it.
    has_conversed: AtomicBool,
    /// All the text has been sent.
    is_finished: AtomicBool,
}

impl ForeignDc {
    #[inline(never)]
    pub fn start(
        path: &Path,
        setup: &Setup,
        conventions: &'static Conventions,
    ) -> io::Result<Self> {
        standard::reserve_closed();
        let (unread, input) = io::pipe()?;
        let mut command = Command::new(path);
        command.stdin(unread.try_clone()?).stderr(Stdio::piped());
        if let Some(columns) = setup.columns.or(setup.usual_columns) {
            command.env("DC_LINE_LENGTH", if columns == 0 { 0 } else { columns + 1 }.to_string());
        }
        let on_error = setup.error_policy();
        let child = processes::start_child(&mut command, on_error == OnError::Stop)
            .map_err(|error| cannot(&format!("start the dc {}", shown(path)), &error))?;
        let state = Arc::new(State::default());
        let watcher = Watcher {
            child,
            name: shown(path),
            unread,
            on_error,
            conventions,
            state: Arc::clone(&state),
        };
        let watcher = thread::Builder::new()
            .spawn(|| watcher.watch())
            .inspect_err(|_| processes::end_child())?;
        Ok(Self { input: Some(input), state, watcher: Some(watcher) })
    }

    /// Sends text, and leaves the watcher what it needs if the dc should end on reading it.
    pub fn send(&mut self, text: &[u8], standing: Standing, has_conversed: bool) -> Flow {
        self.state.has_conversed.store(has_conversed, SeqCst);
        self.state.has_syntax_errors.store(standing.has_failed, SeqCst);
        self.state.may_halt.store(standing.may_halt, SeqCst);
        // The watcher will say why a dc has stopped reading.
        match self.input.as_mut().map(|input| input.write_all(text)) {
            Some(Ok(())) => Flow::Continue,
            _ => Flow::Quit,
        }
    }

    /// Waits for the dc to end, and says whether it has reported errors.
    pub fn finish(&mut self) -> io::Result<bool> {
        self.state.is_finished.store(true, SeqCst);
        self.input = None;
        self.watcher.take().and_then(|watcher| watcher.join().ok()).unwrap_or(Ok(false))
    }
}

/// Passes on what the dc says, and judges how it ends.
struct Watcher {
    child: Child,
    name: String,
    /// The dc's end of its pipe, to see afterwards whether it read everything.
    unread: PipeReader,
    on_error: OnError,
    conventions: &'static Conventions,
    state: Arc<State>,
}

impl Watcher {
    fn watch(mut self) -> io::Result<bool> {
        let verdict = self.verdict();
        if self.state.is_finished.load(SeqCst) {
            return verdict;
        }
        // The main thread may be waiting for input that is now of no use.
        let State { has_syntax_errors, has_conversed, .. } = &*self.state;
        let status = verdict.map(|has_failed| match has_failed {
            _ if has_conversed.load(SeqCst) => 0,
            false if has_syntax_errors.load(SeqCst) => self.conventions.statuses.syntax,
            _ => has_failed.into(),
        });
        std::process::exit(failure::exit_status(self.conventions, status))
    }

    fn verdict(&mut self) -> io::Result<bool> {
        // GNU dc exits with 0 after errors, so what it says is the only sign of them.
        let has_complained = self.forward_complaints();
        let is_stopped = has_complained && self.on_error == OnError::Stop;
        if is_stopped {
            processes::kill_child()
        } else {
            processes::release_child()
        }
        let ended = processes::wait_for(&mut self.child);
        // Ctrl-C reaches both processes, and the dc's death is then no news.
        if matches!(ended, Ok((_, Ending::Interrupted))) {
            interrupts::end();
        }
        while interrupts::is_ending() {
            thread::park();
        }
        let (status, ending) = ended?;
        let (name, may_halt) = (&self.name, self.state.may_halt.load(SeqCst));
        match ending {
            _ if is_stopped => Ok(true),
            Ending::BrokenPipe => Err(io::ErrorKind::BrokenPipe.into()),
            Ending::Status(0) if !may_halt && self.has_left_text() => {
                Err(io::Error::other(format!("the dc {name} ended before the program did")))
            }
            // GNU dc's q can exit with 1.
            Ending::Status(code) if code == 0 || code == 1 && may_halt && !has_complained => {
                Ok(has_complained && self.on_error != OnError::Ignore)
            }
            _ => Err(io::Error::other(format!("the dc {name} failed: {status}"))),
        }
    }

    /// Copies the dc's standard error to ours, and says whether there was anything.
    fn forward_complaints(&mut self) -> bool {
        let Some(mut complaints) = self.child.stderr.take() else { return false };
        let (mut buffer, mut has_complained) = ([0; 4096], false);
        while let Ok(length @ 1..) = complaints.read(&mut buffer) {
            has_complained = true;
            _ = standard::Errors.write_all(&buffer[..length]);
            if self.on_error == OnError::Stop {
                if buffer[..length].trim_ascii_start().contains(&b'\n') {
                    break;
                }
                // The dc is held in the middle of its message. It must be so before it is let go.
                thread::sleep(Duration::from_millis(20));
                processes::release_child();
            }
        }
        has_complained
    }

    fn has_left_text(&self) -> bool {
        !self.state.is_finished.load(SeqCst)
            || (&self.unread).read(&mut [0]).is_ok_and(|length| length > 0)
    }
}
