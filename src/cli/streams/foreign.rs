//! Drives another dc through a pipe, as a traditional bc does.

use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use bc_front::Target;
use dc_engine::Flow;

use crate::cli::conventions::Conventions;
use crate::cli::failure::{self, cannot, shown};
use crate::cli::system::{Ending, interrupts, processes, standard};
use crate::session::dialect::OnError;
use crate::session::driver::TranslationState;
use crate::session::setup::Setup;

/// A running dc. Its standard output is ours.
pub struct ForeignDc {
    input: Option<PipeWriter>,
    state: Arc<State>,
    watcher: Option<JoinHandle<io::Result<i32>>>,
}

#[derive(Default)]
struct State {
    /// The dc may end of its own accord.
    may_halt: AtomicBool,
    /// The translator has reported errors that make the exit status a failure.
    has_syntax_errors: AtomicBool,
    /// A person has seen the errors, which then leave the exit status 0.
    has_prompted: AtomicBool,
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
        if let Some(columns) = setup.columns() {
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
            is_native: setup.target == Target::Native,
            is_test: setup.is_test(),
            conventions,
            state: Arc::clone(&state),
        };
        let watcher = thread::Builder::new()
            .spawn(|| watcher.watch())
            .inspect_err(|_| processes::end_child())?;
        Ok(Self { input: Some(input), state, watcher: Some(watcher) })
    }

    /// Sends text, and leaves the watcher what it needs if the dc should end on reading it.
    pub fn send(&mut self, text: &[u8], translation: TranslationState, has_prompted: bool) -> Flow {
        self.state.has_prompted.store(has_prompted, SeqCst);
        self.state.has_syntax_errors.store(translation.has_failed, SeqCst);
        self.state.may_halt.store(translation.may_halt, SeqCst);
        // The watcher will say why a dc has stopped reading.
        match self.input.as_mut().map(|input| input.write_all(text)) {
            Some(Ok(())) => Flow::Continue,
            _ => Flow::Quit,
        }
    }

    /// Waits for the dc to end, and returns the exit status of the run.
    pub fn finish(&mut self) -> io::Result<i32> {
        self.state.is_finished.store(true, SeqCst);
        self.input = None;
        self.watcher.take().and_then(|watcher| watcher.join().ok()).unwrap_or(Ok(0))
    }
}

/// Passes on the dc's standard error, and judges how the dc ends.
struct Watcher {
    child: Child,
    name: String,
    /// The dc's end of its pipe, to see afterwards whether it read everything.
    unread: PipeReader,
    on_error: OnError,
    /// The text is for our own dc, whose exit status means what ours does.
    is_native: bool,
    is_test: bool,
    conventions: &'static Conventions,
    state: Arc<State>,
}

impl Watcher {
    fn watch(mut self) -> io::Result<i32> {
        let of_dc = self.wait();
        let State { has_syntax_errors, has_prompted, is_finished, .. } = &*self.state;
        let status = of_dc.map(|status| match status {
            _ if has_prompted.load(SeqCst) && !self.is_test => 0,
            _ if has_syntax_errors.load(SeqCst) && (status == 0 || self.is_test) => {
                self.conventions.statuses.syntax
            }
            _ => status,
        });
        if is_finished.load(SeqCst) {
            return status;
        }
        // The main thread may be waiting for input that is now of no use.
        std::process::exit(failure::exit_status(self.conventions, status))
    }

    /// Waits for the dc, and returns the status that its part of the run deserves.
    fn wait(&mut self) -> io::Result<i32> {
        // GNU dc exits with 0 after errors, so its standard error is the only sign of them.
        let has_reported = self.forward_errors();
        let is_stopped = has_reported && self.on_error == OnError::Stop;
        if is_stopped {
            processes::kill_child()
        } else {
            processes::release_child()
        }
        let ended = processes::wait_for(&mut self.child);
        // Ctrl-C reaches both processes, so the dc's death needs no message of its own.
        if matches!(ended, Ok((_, Ending::Interrupted))) {
            interrupts::end();
        }
        while interrupts::is_ending() {
            thread::park();
        }
        let (status, ending) = ended?;
        let (name, may_halt) = (&self.name, self.state.may_halt.load(SeqCst));
        match ending {
            _ if is_stopped => Ok(if self.is_test { 2 } else { 1 }),
            Ending::BrokenPipe => Err(io::ErrorKind::BrokenPipe.into()),
            Ending::Status(0) if !may_halt && self.has_left_text() => {
                Err(io::Error::other(format!("the dc {name} ended before the program did")))
            }
            Ending::Status(code) if self.is_native && (code != 0 || self.is_test) => Ok(code),
            // GNU dc's q can exit with 1.
            Ending::Status(code) if code == 0 || code == 1 && may_halt && !has_reported => {
                Ok((has_reported && self.on_error != OnError::Ignore).into())
            }
            _ => Err(io::Error::other(format!("the dc {name} failed: {status}"))),
        }
    }

    /// Copies the dc's standard error to ours, and returns true if there was anything.
    fn forward_errors(&mut self) -> bool {
        let Some(mut errors) = self.child.stderr.take() else { return false };
        let (mut buffer, mut has_reported) = ([0; 4096], false);
        while let Ok(length @ 1..) = errors.read(&mut buffer) {
            has_reported = true;
            _ = standard::Errors.write_all(&buffer[..length]);
            if self.on_error == OnError::Stop {
                if buffer[..length].trim_ascii_start().contains(&b'\n') {
                    break;
                }
                // The dc is stopping in the middle of its message. Let it stop before it is released.
                thread::sleep(Duration::from_millis(20));
                processes::release_child();
            }
        }
        has_reported
    }

    fn has_left_text(&self) -> bool {
        !self.state.is_finished.load(SeqCst)
            || (&self.unread).read(&mut [0]).is_ok_and(|length| length > 0)
    }
}
