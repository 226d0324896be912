//! The Jupyter kernel.

mod connection;
mod install;
mod sockets;
mod wire;
