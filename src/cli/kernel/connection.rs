//! The connection file, in which Jupyter says where the kernel is to listen and how messages are signed.

use crate::error::{Error, Result};
use crate::formats;
use serde_json::Value;
use std::path::Path;

pub struct Connection {
    fields: Value,
    pub key: String,
}

impl Connection {
    pub fn read(path: &Path) -> Result<Self> {
        let unusable = |cause: String| Error::Invalid(format!("{}: {cause}", path.display()));
        let fields: Value = serde_json::from_str(&formats::read_text(path)?)
            .map_err(|cause| unusable(format!("this is not a Jupyter connection file: {cause}")))?;
        let scheme = fields["signature_scheme"].as_str().unwrap_or("hmac-sha256");
        if scheme != "hmac-sha256" {
            return Err(unusable(format!("mip signs messages with hmac-sha256, and not with {scheme}")));
        }
        let Some(key) = fields["key"].as_str().filter(|key| !key.is_empty()) else {
            return Err(unusable("it has no key, so anyone who reached the kernel could read and write files".into()));
        };
        Ok(Connection { key: key.to_owned(), fields })
    }

    /// Where a channel such as `shell` listens. Nothing has a default.
    pub fn endpoint(&self, channel: &str) -> Result<String> {
        let missing = |name: &str| Error::Invalid(format!("the connection file has no usable \"{name}\""));
        let port_name = format!("{channel}_port");
        let port = self.fields[&port_name].as_u64().filter(|&port| port > 0).ok_or_else(|| missing(&port_name))?;
        let address = self.fields["ip"].as_str().filter(|address| !address.is_empty()).ok_or_else(|| missing("ip"))?;
        match self.fields["transport"].as_str() {
            Some("tcp") if address.contains(':') && !address.starts_with('[') => {
                Ok(format!("tcp://[{address}]:{port}"))
            }
            Some("tcp") => Ok(format!("tcp://{address}:{port}")),
            Some("ipc") => Ok(format!("ipc://{address}-{port}")),
            _ => Err(missing("transport")),
        }
    }
}
