//! Replies from standard input, where that is a file or a pipe and holds nothing else.
//!
//! Numbered replies come in any order, so the input is read ahead. But a program at the other end may wait for each
//! question, or never stop, so no more is awaited than the question in hand needs.

use super::input::unreadable;
use crate::error::{Error, Result};
use crate::formats;
use crate::lang::{Question, Replies, Reply};
use std::io::{self, BufRead};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

const READ_AHEAD: usize = 1 << 16;
const LONGEST_INPUT: usize = 1 << 26;
/// A writer that is silent for this long is taken to be waiting for the next question.
const PAUSE: Duration = Duration::from_millis(500);

#[derive(Default)]
pub struct PipedReplies {
    pieces: Option<Receiver<io::Result<Vec<u8>>>>,
    bytes: Vec<u8>,
    has_ended: bool,
    has_paused: bool,
    replies: Replies,
    /// The questions of all the scripts so far.
    asked: usize,
}

impl PipedReplies {
    pub fn next(&mut self, question: &Question) -> Result<Reply> {
        self.asked += 1;
        while !self.has_ended && !self.replies.has(self.asked) {
            self.read_ahead()?;
        }
        Ok(self.replies.judge(self.asked, question))
    }

    pub fn left_over(&self) -> Option<String> {
        self.replies.left_over(self.asked).filter(|_| self.has_ended)
    }

    fn read_ahead(&mut self) -> Result<()> {
        let pieces = match &self.pieces {
            Some(pieces) => pieces,
            None => self.pieces.insert(start_reading().map_err(unreadable)?),
        };
        let enough = 2 * self.bytes.len() + READ_AHEAD;
        let mut wait = Duration::MAX;
        while !self.has_ended && self.bytes.len() < enough {
            match pieces.recv_timeout(wait) {
                Ok(piece) => self.bytes.extend(piece.map_err(unreadable)?),
                Err(RecvTimeoutError::Disconnected) => self.has_ended = true,
                Err(RecvTimeoutError::Timeout) => {
                    self.has_paused = true;
                    break;
                }
            }
            wait = if self.has_paused { Duration::ZERO } else { PAUSE };
        }
        if self.bytes.len() > LONGEST_INPUT {
            return Err(Error::Limit(format!("the replies are past the limit of {LONGEST_INPUT} bytes")));
        }
        // Zero bytes mean UTF-16, which cannot be cut into lines before it is decoded.
        let whole = match memchr::memrchr(b'\n', &self.bytes) {
            _ if self.has_ended => self.bytes.len(),
            Some(last) if !self.bytes.contains(&0) => last + 1,
            _ => 0,
        };
        self.replies = Replies::new(&formats::decode(self.bytes[..whole].to_vec())?);
        Ok(())
    }
}

fn start_reading() -> io::Result<Receiver<io::Result<Vec<u8>>>> {
    let (sender, receiver) = mpsc::sync_channel(0);
    std::thread::Builder::new().spawn(move || {
        let mut input = io::stdin().lock();
        loop {
            let piece = input.fill_buf().map(<[u8]>::to_vec);
            let length = piece.as_ref().map_or(0, Vec::len);
            input.consume(length);
            if matches!(piece.as_deref(), Ok([])) || sender.send(piece).is_err() || length == 0 {
                return;
            }
        }
    })?;
    Ok(receiver)
}
