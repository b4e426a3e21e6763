//! `stepmacro serve`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Failed, codes, files, messages};
use crate::diagnostic::Finding;
use crate::serve::{self, Server, Store};

#[derive(clap::Args)]
pub struct Arguments {
    /// A part description, a workplan, a STEP solid or a DXF drawing to start with
    file: Option<PathBuf>,
    /// The port on 127.0.0.1, or 0 for a free one. Without it, 14649 if that is free
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,
    /// Do one piece of work for the server that keeps its settings in this folder
    #[arg(long, hide = true, value_name = "FOLDER")]
    worker: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<(), Failed> {
    let fail = |why: String| messages::fail(Finding::new(codes::CANNOT_SERVE, why));
    if let Some(folder) = &arguments.worker {
        return serve::work(Store::at(folder)).map_err(|it| fail(it.to_string()));
    }
    let folder = std::env::var_os("STEPMACRO_HOME").filter(|it| !it.is_empty()).map(PathBuf::from);
    let folder = folder.or_else(|| Some(dirs::config_dir()?.join("stepmacro")));
    let folder = folder.ok_or_else(|| fail("there is no folder for settings".into()))?;
    let unkept =
        |why: std::io::Error| fail(format!("cannot keep settings in {}: {why}", folder.display()));
    let store = Store::prepared(&folder).map_err(unkept)?;
    let opened = arguments.file.as_deref().map(|path| {
        let (_, bytes) = files::load_bytes(path).map_err(|it| messages::fail(*it))?;
        let beside =
            Arc::new(|file: &str, input: &str| files::load(&Path::new(input).with_file_name(file)));
        serve::open(&store, path, bytes, beside).map_err(|it| fail(it.message))
    });
    let server =
        Server::bind(store, opened.transpose()?, arguments.port).map_err(|it| fail(it.message))?;
    files::write(None, &format!("{}\n", server.address()))?;
    messages::say("Keep this running while you work on the page. Ctrl+C stops it.");
    if !arguments.no_open && open::that_detached(server.address()).is_err() {
        messages::say("No browser could be opened. Copy the address into one.");
    }
    server.run().map_err(|it| fail(it.to_string()))
}
