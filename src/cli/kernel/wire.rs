//! Jupyter's messages as signed frames.

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha2::Sha256;
use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;
use uuid::Uuid;
use zeromq::ZmqMessage;

pub const PROTOCOL_VERSION: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

/// A message from a client, whose signature was right.
#[derive(Clone)]
pub struct Request {
    /// The frames that route an answer back to the client.
    route: Vec<Vec<u8>>,
    header: Value,
    pub content: Value,
}

impl Request {
    pub fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }
}

pub struct Signer {
    keyed: Hmac<Sha256>,
    session: String,
    /// The signatures received so far, so that a message that was overheard cannot be sent again.
    seen: Mutex<HashSet<Vec<u8>>>,
}

impl Signer {
    pub fn new(key: &str) -> Self {
        let keyed = Hmac::new_from_slice(key.as_bytes()).expect("HMAC takes a key of any length");
        Signer { keyed, session: Uuid::new_v4().to_string(), seen: Mutex::default() }
    }

    fn digest(&self, parts: &[impl AsRef<[u8]>]) -> Hmac<Sha256> {
        let mut digest = self.keyed.clone();
        parts.iter().for_each(|part| digest.update(part.as_ref()));
        digest
    }

    /// The request, unless it is malformed, wrongly signed or a repeat.
    pub fn open(&self, message: ZmqMessage) -> Option<Request> {
        let frames = message.into_vec();
        let (route, rest) = frames.split_at(frames.iter().position(|frame| frame == DELIMITER)?);
        let signature = from_hex(rest.get(1)?)?;
        let parts = rest.get(2..6)?;
        self.digest(parts).verify_slice(&signature).ok()?;
        if !self.seen.lock().unwrap_or_else(PoisonError::into_inner).insert(signature) {
            return None;
        }
        let parse = |index: usize| serde_json::from_slice::<Value>(&parts[index]).ok();
        Some(Request {
            route: route.iter().map(|frame| frame.to_vec()).collect(),
            header: parse(0)?,
            content: parse(3)?,
        })
    }

    /// A message that follows from `request`, addressed to the client that sent that.
    pub fn answer(&self, request: &Request, kind: &str, content: &Value) -> ZmqMessage {
        self.seal(&request.route, request, kind, content)
    }

    /// A message that follows from `request`, for every client.
    pub fn broadcast(&self, request: &Request, kind: &str, content: &Value) -> ZmqMessage {
        self.seal(&[kind.into()], request, kind, content)
    }

    fn seal(&self, route: &[Vec<u8>], request: &Request, kind: &str, content: &Value) -> ZmqMessage {
        let header = json!({
            "msg_id": Uuid::new_v4().to_string(),
            "session": self.session,
            "username": "mip",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "msg_type": kind,
            "version": PROTOCOL_VERSION,
        });
        let parts = [&header, &request.header, &json!({}), content].map(Value::to_string);
        let signature = self.digest(&parts).finalize().into_bytes();
        let mut message = ZmqMessage::from(DELIMITER.to_vec());
        route.iter().rev().for_each(|frame| message.push_front(frame.clone().into()));
        message.push_back(signature.iter().map(|byte| format!("{byte:02x}")).collect::<String>().into());
        parts.into_iter().for_each(|part| message.push_back(part.into()));
        message
    }
}

fn from_hex(text: &[u8]) -> Option<Vec<u8>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    text.chunks(2).map(|pair| Some((16 * digit(&pair[0])? + digit(pair.get(1)?)?) as u8)).collect()
}
