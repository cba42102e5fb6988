//! Runs a command on a real pseudo-terminal. Each step waits for text, never for a time.
//!
//! A step that cannot be done panics, and shows the last of what the terminal received.

use std::fs::File;
use std::io::{self, Read, Write};
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::process::CommandExt;
use std::process::Child;
use std::ptr::null_mut;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use regex_lite::Regex;

use crate::process::{End, Invocation};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(90);
/// A line editor turns bracketed paste on when it takes the keyboard, and off when it is done.
const EDITING: &str = "\x1b[?2004h";
const EDITED: &str = "\x1b[?2004l";

pub struct Pty {
    master: File,
    /// Kept open, so that the terminal and its modes outlast the command.
    slave: File,
    child: Child,
    received: Vec<u8>,
    /// How much of `received` has been waited for.
    seen: usize,
}

impl Pty {
    /// Starts the command as the leader of a session, with the terminal as all three streams.
    pub fn start(invocation: &Invocation) -> Self {
        let (master, slave) = open();
        let stream = || slave.try_clone().expect("a descriptor is free");
        let mut command = invocation.command();
        command.stdin(stream()).stdout(stream()).stderr(stream());
        // SAFETY: these calls may be made between fork and exec.
        unsafe {
            command.pre_exec(|| {
                // The tests may themselves be a background job, or run under nohup.
                libc::signal(libc::SIGINT, libc::SIG_DFL);
                libc::signal(libc::SIGHUP, libc::SIG_DFL);
                match libc::setsid() >= 0 && libc::ioctl(0, libc::TIOCSCTTY as _, 0) >= 0 {
                    true => Ok(()),
                    false => Err(io::Error::last_os_error()),
                }
            });
        }
        let child = command.spawn().expect("the command starts");
        Self { master, slave, child, received: Vec::new(), seen: 0 }
    }

    pub fn press(&mut self, keys: impl AsRef<[u8]>) {
        self.master.write_all(keys.as_ref()).expect("the terminal takes input");
    }

    /// Waits for `text`, and gives what came before it, without control sequences.
    pub fn expect(&mut self, text: &str) -> String {
        let (deadline, mut from) = (Instant::now() + PATIENCE, self.seen);
        loop {
            let found =
                self.received[from..].windows(text.len()).position(|at| at == text.as_bytes());
            if let Some(offset) = found {
                let before = plain(&self.received[self.seen..from + offset]);
                self.seen = from + offset + text.len();
                return before;
            }
            from = from.max(self.received.len().saturating_sub(text.len()));
            let has_ended = self.has_ended();
            let may_come = self.receive() || !has_ended;
            assert!(
                may_come && Instant::now() < deadline,
                "no {text:?} in {:?}",
                self.last_received()
            );
        }
    }

    /// Waits for the line editor to show `prompt`, and gives the output before it.
    pub fn prompt(&mut self, prompt: &str) -> String {
        let output = self.expect(EDITING);
        self.expect(prompt);
        output
    }

    /// Presses keys and Enter, and waits for the editor to give the line up.
    pub fn submit(&mut self, keys: &str) {
        self.press(format!("{keys}\r"));
        self.expect(EDITED);
        self.expect("\n");
    }

    /// Submits a line, and gives the output up to the next `> `.
    pub fn ask(&mut self, keys: &str) -> String {
        self.submit(keys);
        self.prompt("> ")
    }

    /// Changes the width of the window.
    pub fn resize(&self, columns: u16) {
        let size = libc::winsize { ws_row: 24, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: the pointer is to one `winsize`.
        let status = unsafe { libc::ioctl(self.master.as_raw_fd(), libc::TIOCSWINSZ, &size) };
        assert_eq!(status, 0, "no new size: {}", io::Error::last_os_error());
    }

    pub fn signal(&self, signal: i32) {
        // SAFETY: `kill` takes no pointer, and the target is our child.
        unsafe { libc::kill(self.child.id().cast_signed(), signal) };
    }

    /// Waits for the command to end, and checks that it has left the terminal as it found it.
    pub fn end(&mut self) -> End {
        let deadline = Instant::now() + PATIENCE;
        while !self.has_ended() {
            assert!(Instant::now() < deadline, "no end after {:?}", self.last_received());
            self.receive();
        }
        while self.receive() {}
        let all = self.transcript();
        assert!(all.rfind(EDITING) <= all.rfind(EDITED), "bracketed paste is left on");
        assert!(self.is_cooked(), "the terminal is left raw");
        self.child.wait().expect("the child is ours").into()
    }

    /// Everything that the terminal has received.
    pub fn transcript(&self) -> String {
        String::from_utf8_lossy(&self.received).into_owned()
    }

    fn is_cooked(&self) -> bool {
        const COOKED: libc::tcflag_t = libc::ECHO | libc::ICANON | libc::ISIG;
        let mut modes = MaybeUninit::uninit();
        // SAFETY: `tcgetattr` has filled in `modes` if it succeeds. It fails only on systems
        // that take a terminal away when its session ends.
        unsafe {
            libc::tcgetattr(self.slave.as_raw_fd(), modes.as_mut_ptr()) != 0
                || modes.assume_init().c_lflag & COOKED == COOKED
        }
    }

    fn has_ended(&mut self) -> bool {
        self.child.try_wait().expect("the child is ours").is_some()
    }

    /// Takes the output that comes within a moment, and says whether there was any.
    fn receive(&mut self) -> bool {
        let mut master =
            libc::pollfd { fd: self.master.as_raw_fd(), events: libc::POLLIN, revents: 0 };
        // SAFETY: the pointer is to one `pollfd`.
        let is_ready = unsafe { libc::poll(&raw mut master, 1, 20) } > 0;
        let mut buffer = [0; 4096];
        let length = if is_ready { self.master.read(&mut buffer).unwrap_or(0) } else { 0 };
        self.received.extend_from_slice(&buffer[..length]);
        length > 0
    }

    fn last_received(&self) -> String {
        String::from_utf8_lossy(&self.received[self.received.len().saturating_sub(1500)..]).into()
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if !self.has_ended() {
            // SAFETY: `kill` takes no pointer, and the target is our child's own group.
            unsafe { libc::kill(-self.child.id().cast_signed(), libc::SIGKILL) };
            _ = self.child.wait();
        }
    }
}

/// Gives the two ends of a new terminal of 24 lines and 80 columns.
fn open() -> (File, File) {
    /// `openpty` need not be safe for threads.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    let (mut master, mut slave) = (0, 0);
    let mut size = libc::winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: the pointers are valid or null, and on success both descriptors are new and ours.
    unsafe {
        let status =
            libc::openpty(&raw mut master, &raw mut slave, null_mut(), null_mut(), &raw mut size);
        assert_eq!(status, 0, "no pseudo-terminal: {}", io::Error::last_os_error());
        libc::fcntl(master, libc::F_SETFD, libc::FD_CLOEXEC);
        libc::fcntl(slave, libc::F_SETFD, libc::FD_CLOEXEC);
        (File::from_raw_fd(master), File::from_raw_fd(slave))
    }
}

fn plain(bytes: &[u8]) -> String {
    let controls = Regex::new(r"\x1b\[[0-9;?]*[A-Za-z]|\x1b[78]|\r").expect("the pattern is valid");
    controls.replace_all(&String::from_utf8_lossy(bytes), "").into_owned()
}
