//! The spinner, which is shown once a computation has been silent for a while.

use std::time::{Duration, Instant};

use super::screen::{ERASE_TO_END_OF_LINE, show};
use crate::cli::system::terminal;

const SILENCE: Duration = Duration::from_millis(1500);
const FRAME: Duration = Duration::from_millis(200);

#[derive(Default)]
pub struct Progress {
    /// When the first pulse after the last input or output came.
    silent_since: Option<Instant>,
    /// The number of the last frame that was due.
    frame: u128,
    /// A frame is on the screen, just after the cursor.
    is_shown: bool,
}

impl Progress {
    /// Erases the spinner, and begins to count the silence again.
    pub fn restart(&mut self) {
        if std::mem::take(self).is_shown {
            show(ERASE_TO_END_OF_LINE);
        }
    }

    pub fn pulse(&mut self) {
        let silence = self.silent_since.get_or_insert_with(Instant::now).elapsed();
        let frame = silence.as_millis() / FRAME.as_millis();
        if silence >= SILENCE
            && std::mem::replace(&mut self.frame, frame) != frame
            && !terminal::is_in_background()
        {
            let (spinner, seconds) = (['|', '/', '-', '\\'][frame as usize % 4], silence.as_secs());
            // The cursor is saved and restored, and the text is kept from wrapping.
            show(&format!(
                "\x1b7\x1b[?7l {spinner} working, {seconds} s (Ctrl-C stops it)\x1b[?7h\x1b8"
            ));
            self.is_shown = true;
        }
    }
}
