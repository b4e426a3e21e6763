//! The page in the browser, and the server behind it.
//!
//! The page, in `page`, holds a [`part::Part`] and the shop, and sends both with each question. `routes`
//! answer at once whatever only edits text, and keep it in the `store`. All machining is done by a `worker`
//! process, which is ended when the page stops listening.

mod drafts;
mod guard;
mod part;
mod result;
mod routes;
mod shop;
mod sketch;
mod store;
mod worker;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Arc, Mutex};

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};

pub use drafts::{Opened, open};
pub use store::Store;
pub use worker::work;

/// With the same port each time, an open page finds the server again when that is restarted.
const USUAL_PORT: u16 = 14649;

/// Why a request is not granted, in words for the user.
#[derive(Debug)]
pub struct Refusal {
    status: StatusCode,
    pub message: String,
}

impl Refusal {
    fn new(message: impl Into<String>) -> Self {
        Refusal { status: StatusCode::UNPROCESSABLE_ENTITY, message: message.into() }
    }

    /// Something else has changed what the page was about to.
    fn conflict(message: impl Into<String>) -> Self {
        Refusal { status: StatusCode::CONFLICT, ..Refusal::new(message) }
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        let message = format!("A file could not be read or written: {error}.");
        Refusal { status: StatusCode::INTERNAL_SERVER_ERROR, message }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.status, self.message).into_response()
    }
}

struct Site {
    /// Held while a file is read, changed and written.
    store: Mutex<Store>,
    opened: Option<Opened>,
    /// As a browser spells it: `127.0.0.1:14649`.
    host: String,
    /// The first part of every path. Other users of the computer do not know it.
    key: String,
}

pub struct Server {
    listener: TcpListener,
    site: Site,
}

impl Server {
    pub fn bind(store: Store, opened: Option<Opened>, port: Option<u16>) -> Result<Self, Refusal> {
        let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind);
        let listener = listener.map_err(|why| {
            Refusal::new(format!("cannot listen on port {}: {why}", port.unwrap_or(0)))
        })?;
        let (host, key) = (listener.local_addr()?.to_string(), store.key()?);
        Ok(Server { listener, site: Site { store: store.into(), opened, host, key } })
    }

    pub fn address(&self) -> String {
        let Site { host, key, opened, .. } = &self.site;
        let part = opened.as_ref().map(|it| format!("#{}", it.draft));
        format!("http://{host}/{key}/{}", part.unwrap_or_default())
    }

    /// Until the process is ended.
    pub fn run(self) -> io::Result<()> {
        use axum::serve::ListenerExt;
        self.listener.set_nonblocking(true)?;
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            // An answer comes line by line, and none should wait for the next.
            let listener = tokio::net::TcpListener::from_std(self.listener)?
                .tap_io(|it| drop(it.set_nodelay(true)));
            axum::serve(listener, routes::all(Arc::new(self.site))).await
        })
    }
}
