//! The kernel's five sockets, behind calls that block. One background thread moves the bytes.

use super::connection::Connection;
use super::wire::{Request, Signer};
use crate::error::{Error, Result};
use serde_json::{Value, json};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use tokio::runtime::{Builder, Runtime};
use zeromq::{PubSocket, RepSocket, RouterSocket, Socket, SocketRecv, SocketSend};

pub struct Sockets {
    pub shell: Channel,
    pub control: Channel,
    pub stdin: Channel,
    pub publisher: Publisher,
}

struct Shared {
    runtime: Runtime,
    signer: Signer,
}

/// A socket on which requests come in and answers go out.
pub struct Channel {
    socket: RouterSocket,
    shared: Arc<Shared>,
}

/// The socket on which every client sees the outputs.
#[derive(Clone)]
pub struct Publisher {
    socket: Arc<Mutex<PubSocket>>,
    shared: Arc<Shared>,
}

impl Sockets {
    pub fn open(connection: &Connection) -> Result<Self> {
        let runtime = Builder::new_multi_thread().worker_threads(1).enable_all().build();
        let runtime = runtime.map_err(|cause| Error::Limit(format!("cannot start the kernel's threads: {cause}")))?;
        let shared = Arc::new(Shared { runtime, signer: Signer::new(&connection.key) });
        let channel = |name| Ok(Channel { socket: shared.bind(connection, name)?, shared: shared.clone() });
        let mut heartbeat: RepSocket = shared.bind(connection, "hb")?;
        shared.runtime.spawn(async move {
            loop {
                if let Ok(beat) = heartbeat.recv().await {
                    let _ = heartbeat.send(beat).await;
                }
            }
        });
        let socket = Arc::new(Mutex::new(shared.bind(connection, "iopub")?));
        let publisher = Publisher { socket, shared: shared.clone() };
        Ok(Sockets { stdin: channel("stdin")?, control: channel("control")?, shell: channel("shell")?, publisher })
    }
}

impl Shared {
    fn bind<S: Socket>(&self, connection: &Connection, channel: &str) -> Result<S> {
        let endpoint = connection.endpoint(channel)?;
        let bound = self.runtime.block_on(async {
            let mut socket = S::new();
            socket.bind(&endpoint).await.map(|_| socket)
        });
        bound.map_err(|cause| Error::Invalid(format!("cannot listen at {endpoint}: {cause}")))
    }
}

impl Channel {
    /// Waits for a request that is signed. Others are dropped.
    pub fn receive(&mut self) -> Request {
        self.shared.runtime.block_on(next_signed(&mut self.socket, &self.shared.signer))
    }

    pub fn receive_within(&mut self, patience: Duration) -> Option<Request> {
        let request = next_signed(&mut self.socket, &self.shared.signer);
        self.shared.runtime.block_on(async { tokio::time::timeout(patience, request).await.ok() })
    }

    /// Returns whether the client that sent `request` is still there.
    pub fn send(&mut self, request: &Request, kind: &str, content: &Value) -> bool {
        let message = self.shared.signer.answer(request, kind, content);
        self.shared.runtime.block_on(self.socket.send(message)).is_ok()
    }

    pub fn reply(&mut self, request: &Request, content: &Value) {
        self.send(request, &request.kind().replace("_request", "_reply"), content);
    }
}

async fn next_signed(socket: &mut RouterSocket, signer: &Signer) -> Request {
    loop {
        if let Some(request) = socket.recv().await.ok().and_then(|message| signer.open(message)) {
            return request;
        }
    }
}

impl Publisher {
    pub fn publish(&self, request: &Request, kind: &str, content: &Value) {
        let message = self.shared.signer.broadcast(request, kind, content);
        let mut socket = self.socket.lock().unwrap_or_else(PoisonError::into_inner);
        // A client that has gone needs no output.
        let _ = self.shared.runtime.block_on(socket.send(message));
    }

    /// Tells the clients that the kernel is at work on `request` for as long as `work` runs.
    pub fn while_busy<T>(&self, request: &Request, work: impl FnOnce() -> T) -> T {
        self.publish(request, "status", &json!({"execution_state": "busy"}));
        let result = work();
        self.publish(request, "status", &json!({"execution_state": "idle"}));
        result
    }
}
