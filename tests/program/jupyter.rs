//! A client for the Jupyter kernel, on the loopback address.

use crate::Home;
use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha2::Sha256;
use std::net::TcpListener;
use std::process::{Child, Stdio};
use std::time::Duration;
use tokio::runtime::Runtime;
use zeromq::util::PeerIdentity;
use zeromq::{DealerSocket, ReqSocket, Socket, SocketOptions, SocketRecv, SocketSend, SubSocket, ZmqMessage};

pub const KEY: &str = "a secret";
const PATIENCE: Duration = Duration::from_secs(120);
const CHANNELS: [&str; 5] = ["shell", "control", "stdin", "iopub", "hb"];

#[derive(Clone, Copy)]
pub enum Channel {
    Shell,
    Control,
    Stdin,
}

#[derive(Debug)]
pub struct Message {
    pub kind: String,
    pub parent: Value,
    pub content: Value,
}

/// What came of running a cell.
#[derive(Debug)]
pub struct Executed {
    pub reply: Value,
    pub outputs: Vec<Message>,
}

pub struct Client {
    pub kernel: Child,
    pub home: Home,
    dealers: [DealerSocket; 3],
    outputs: SubSocket,
    heartbeat: ReqSocket,
    runtime: Runtime,
    sent: usize,
}

/// A connection file's contents, with ports that were free a moment ago.
pub fn connection() -> Value {
    let mut connection = json!({"ip": "127.0.0.1", "transport": "tcp", "key": KEY, "signature_scheme": "hmac-sha256"});
    let listeners = CHANNELS.map(|_| TcpListener::bind("127.0.0.1:0").unwrap());
    for (channel, listener) in CHANNELS.iter().zip(&listeners) {
        connection[format!("{channel}_port")] = listener.local_addr().unwrap().port().into();
    }
    connection
}

fn signature(key: &str, parts: &[impl AsRef<[u8]>]) -> String {
    let mut digest = Hmac::<Sha256>::new_from_slice(key.as_bytes()).unwrap();
    parts.iter().for_each(|part| digest.update(part.as_ref()));
    digest.finalize().into_bytes().iter().map(|byte| format!("{byte:02x}")).collect()
}

async fn connected<S: Socket>(connection: &Value, channel: &str) -> S {
    // The kernel addresses a question to the identity from which the cell came.
    let mut options = SocketOptions::default();
    options.peer_identity(PeerIdentity::try_from(b"client".to_vec()).unwrap()).connect_timeout(PATIENCE);
    let mut socket = S::with_options(options);
    socket.connect(&format!("tcp://127.0.0.1:{}", connection[format!("{channel}_port")])).await.unwrap();
    socket
}

async fn next_message(socket: &mut impl SocketRecv, patience: Duration) -> Option<Message> {
    let frames = tokio::time::timeout(patience, socket.recv()).await.ok()?.unwrap().into_vec();
    let frames = &frames[frames.iter().position(|frame| frame == "<IDS|MSG>").unwrap() + 1..];
    assert_eq!(frames[0], signature(KEY, &frames[1..5]));
    let part = |index: usize| serde_json::from_slice::<Value>(&frames[index]).unwrap();
    let kind = part(1)["msg_type"].as_str().unwrap().to_owned();
    Some(Message { kind, parent: part(2)["msg_id"].clone(), content: part(4) })
}

impl Client {
    pub fn start() -> Self {
        let home = Home::new();
        let connection = connection();
        std::fs::write(home.path("connection.json"), connection.to_string()).unwrap();
        let kernel = home.mip(&["--kernel", "connection.json"]).stdin(Stdio::null()).spawn().unwrap();
        let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
        let dealers = ["shell", "control", "stdin"].map(|channel| runtime.block_on(connected(&connection, channel)));
        let mut outputs: SubSocket = runtime.block_on(connected(&connection, "iopub"));
        runtime.block_on(outputs.subscribe("")).unwrap();
        let heartbeat = runtime.block_on(connected(&connection, "hb"));
        let mut client = Client { kernel, home, dealers, outputs, heartbeat, runtime, sent: 0 };
        // What is published before the subscription arrives is lost.
        loop {
            client.ask("kernel_info_request", json!({}));
            if client.runtime.block_on(next_message(&mut client.outputs, Duration::from_millis(200))).is_some() {
                return client;
            }
        }
    }

    /// A message with a new identifier, signed with `key`, or not at all if that is empty.
    pub fn message(&mut self, key: &str, kind: &str, content: Value) -> ZmqMessage {
        self.sent += 1;
        let header = json!({"msg_id": self.sent.to_string(), "session": "test", "msg_type": kind, "version": "5.3"});
        let parts = [header, json!({}), json!({}), content].map(|part| part.to_string());
        let mut message = ZmqMessage::from("<IDS|MSG>");
        message.push_back(if key.is_empty() { String::new() } else { signature(key, &parts) }.into());
        parts.into_iter().for_each(|part| message.push_back(part.into()));
        message
    }

    pub fn send_frames(&mut self, channel: Channel, message: ZmqMessage) {
        self.runtime.block_on(self.dealers[channel as usize].send(message)).unwrap();
    }

    /// Returns the message's identifier.
    pub fn send(&mut self, channel: Channel, kind: &str, content: Value) -> Value {
        let message = self.message(KEY, kind, content);
        self.send_frames(channel, message);
        self.sent.to_string().into()
    }

    pub fn receive(&mut self, channel: Channel) -> Message {
        self.runtime.block_on(next_message(&mut self.dealers[channel as usize], PATIENCE)).unwrap()
    }

    pub fn ask(&mut self, kind: &str, content: Value) -> Value {
        let request = self.send(Channel::Shell, kind, content);
        let reply = self.receive(Channel::Shell);
        assert_eq!((reply.parent, reply.kind), (request, kind.replace("request", "reply")));
        reply.content
    }

    pub fn next_output(&mut self, request: &Value) -> Message {
        loop {
            let message = self.runtime.block_on(next_message(&mut self.outputs, PATIENCE)).unwrap();
            if message.parent == *request {
                return message;
            }
        }
    }

    pub fn begin(&mut self, code: &str) -> Value {
        self.send(Channel::Shell, "execute_request", json!({"code": code, "allow_stdin": true}))
    }

    pub fn finish(&mut self, request: &Value) -> Executed {
        let reply = self.receive(Channel::Shell);
        assert_eq!(reply.parent, *request);
        let all = std::iter::repeat_with(|| self.next_output(request));
        let all = all.take_while(|message| message.content["execution_state"] != "idle");
        let outputs = all.filter(|message| message.kind != "status" && message.kind != "execute_input").collect();
        Executed { reply: reply.content, outputs }
    }

    pub fn execute(&mut self, code: &str) -> Executed {
        let request = self.begin(code);
        self.finish(&request)
    }

    pub fn beats(&mut self) -> bool {
        self.runtime.block_on(self.heartbeat.send("ping".into())).unwrap();
        let echo = self.runtime.block_on(async { tokio::time::timeout(PATIENCE, self.heartbeat.recv()).await });
        echo.is_ok_and(|echo| echo.unwrap().into_vec() == ["ping"])
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.kernel.kill();
        let _ = self.kernel.wait();
    }
}

impl Executed {
    /// All the outputs in one form, such as `text/plain`.
    pub fn shown(&self, form: &str) -> String {
        let forms = self.outputs.iter().filter_map(|output| output.content["data"][form].as_str());
        forms.collect::<Vec<&str>>().join("\n")
    }

    pub fn stream(&self, name: &str) -> String {
        let streams = self.outputs.iter().filter(|output| output.content["name"] == name);
        streams.filter_map(|output| output.content["text"].as_str()).collect()
    }
}
