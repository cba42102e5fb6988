//! A calculator that stays running between jobs, so that its CPU time can be read around a
//! millisecond of work, with neither start-up nor the making of operands in it. This needs Linux.

use std::io::{self, ErrorKind, PipeReader, Read, Write};
use std::os::fd::AsRawFd;
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use super::job::{DONE, Language};
use crate::Result;
use crate::measure::UNBROKEN_LINES;

/// How often the CPU time of a busy calculator is compared with its limit.
const POLL_MILLISECONDS: i32 = 2;
/// A calculator that has not answered by then is waiting for input that will not come.
const LONGEST_WAIT: Duration = Duration::from_secs(120);

pub struct Coprocess {
    child: Child,
    input: ChildStdin,
    /// Standard output and standard error.
    output: PipeReader,
    language: Language,
}

pub struct Reply {
    pub time: Duration,
    /// Nothing if the time limit was reached. The calculator is then still busy.
    pub output: Option<Vec<u8>>,
}

impl Coprocess {
    pub fn start(folder: &Path, language: Language, options: &[&str]) -> io::Result<Self> {
        let (output, writer) = io::pipe()?;
        let mut child = Command::new(folder.join(language.command()))
            .args(options)
            .env_clear()
            .envs(UNBROKEN_LINES)
            .stdin(Stdio::piped())
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()?;
        let input = child.stdin.take().expect("it is piped");
        // SAFETY: the descriptor is open, and this changes only its flags.
        unsafe { libc::fcntl(input.as_raw_fd(), libc::F_SETFL, libc::O_NONBLOCK) };
        Ok(Self { child, input, output, language })
    }

    /// Runs `text`, for at most about `limit` of CPU time.
    pub fn run(&mut self, text: &str, limit: Duration) -> Result<Reply> {
        let text = text.to_owned() + &self.language.done_text();
        let (mut unsent, mut output) = (text.as_bytes(), Vec::new());
        let (start, deadline) = (self.cpu_time()?, Instant::now() + LONGEST_WAIT);
        while !output.ends_with(DONE.as_bytes()) {
            match self.input.write(unsent) {
                Ok(length) => unsent = &unsent[length..],
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                Err(error) => return Err(error.into()),
            }
            if self.wait_for_output(!unsent.is_empty()) {
                self.receive(&mut output)?;
            } else if Instant::now() > deadline {
                return Err("it does not answer".into());
            }
            let time = self.cpu_time()? - start;
            if time > limit {
                return Ok(Reply { time, output: None });
            }
        }
        output.truncate(output.len() - DONE.len());
        // The clock of a running process is brought up to date only at each tick.
        while self.is_running()? {
            thread::sleep(Duration::from_micros(20));
        }
        Ok(Reply { time: self.cpu_time()? - start, output: Some(output) })
    }

    /// Returns true if there is output to read. Returns early if there is room for more input.
    fn wait_for_output(&self, has_input: bool) -> bool {
        let mut pipes =
            [(self.output.as_raw_fd(), libc::POLLIN), (self.input.as_raw_fd(), libc::POLLOUT)]
                .map(|(fd, events)| libc::pollfd { fd, events, revents: 0 });
        // SAFETY: the count is at most the length of the array.
        unsafe { libc::poll(pipes.as_mut_ptr(), if has_input { 2 } else { 1 }, POLL_MILLISECONDS) };
        pipes[0].revents != 0
    }

    fn receive(&mut self, output: &mut Vec<u8>) -> Result<()> {
        let mut buffer = [0; 1 << 16];
        match self.output.read(&mut buffer)? {
            0 => Err(format!("it ended, saying {:?}", String::from_utf8_lossy(output)).into()),
            length => Ok(output.write_all(&buffer[..length])?),
        }
    }

    fn is_running(&self) -> io::Result<bool> {
        Ok(fs::read_to_string(format!("/proc/{}/stat", self.child.id()))?.contains(") R "))
    }

    /// The time of all its threads, in user and kernel mode.
    #[cfg(target_os = "linux")]
    fn cpu_time(&self) -> io::Result<Duration> {
        // SAFETY: `timespec` is plain integers, and each call writes only to its last argument.
        unsafe {
            let (mut clock, mut time) = (0, std::mem::zeroed::<libc::timespec>());
            if libc::clock_getcpuclockid(self.child.id().cast_signed(), &mut clock) != 0
                || libc::clock_gettime(clock, &mut time) != 0
            {
                return Err(io::Error::other("its CPU clock cannot be read"));
            }
            Ok(Duration::new(time.tv_sec as u64, time.tv_nsec as u32))
        }
    }

    #[cfg(not(target_os = "linux"))]
    fn cpu_time(&self) -> io::Result<Duration> {
        Err(io::Error::other("the survey needs Linux"))
    }
}

impl Drop for Coprocess {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
