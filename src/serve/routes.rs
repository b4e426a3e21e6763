//! What the page can ask for.

use std::collections::BTreeMap;
use std::process::Stdio;
use std::sync::{Arc, PoisonError};

use axum::body::{Body, Bytes};
use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::{StatusCode, header};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use super::drafts::{self, Draft, Edit};
use super::part::Part;
use super::shop::{Amendment, Shop};
use super::store::{Id, Store};
use super::{Refusal, Site, guard};
use crate::compose;
use crate::dialect::Dialect;
use crate::machine::Machine;

/// In bytes: a dropped file, and any other request, which may hold a description and a tool list.
const LARGEST_UPLOAD: usize = 64 << 20;
const LARGEST_REQUEST: usize = 16 << 20;

const ASSETS: [(&str, &str, &[u8]); 6] = [
    ("/", "text/html; charset=utf-8", include_bytes!("page/index.html")),
    ("/page.js", "text/javascript", include_bytes!("built/page.js")),
    ("/page.css", "text/css", include_bytes!("built/page.css")),
    ("/carver.js", "text/javascript", include_bytes!("built/carver.js")),
    ("/manifold.wasm", "application/wasm", include_bytes!("built/manifold.wasm")),
    ("/licences.txt", "text/plain; charset=utf-8", include_bytes!("built/licences.txt")),
];

/// By the name of each file.
const EXAMPLES: [(&str, &str); 7] = [
    ("blank.toml", include_str!("../../data/examples/blank.toml")),
    ("blank-inch.toml", include_str!("../../data/examples/blank-inch.toml")),
    ("bearing-plate.toml", include_str!("../../data/examples/bearing-plate.toml")),
    ("flange.toml", include_str!("../../data/examples/flange.toml")),
    ("bracket.step", include_str!("../../fixtures/bracket.step")),
    ("panel.dxf", include_str!("../../fixtures/panel.dxf")),
    ("example1.stp", include_str!("../../fixtures/example1.stp")),
];

type Shared = State<Arc<Site>>;
type Answer = Result<Json<Value>, Refusal>;

pub fn all(site: Arc<Site>) -> Router {
    let under = |path: &str| format!("/{}{path}", site.key);
    let assets = ASSETS.into_iter().fold(Router::new(), |router, (path, kind, bytes)| {
        router.route(&under(path), get(([(header::CONTENT_TYPE, kind)], bytes)))
    });
    let api = Router::new()
        .route("/forms", get(forms))
        .route("/uploads", post(upload).layer(DefaultBodyLimit::max(LARGEST_UPLOAD)))
        .route("/drafts", get(list).post(start))
        .route("/drafts/{id}", get(show).post(edit).delete(remove))
        .route("/drafts/{id}/file", post(file))
        .route("/shop", get(shop).post(amend))
        .route("/work", post(work));
    assets
        .nest(&under("/api"), api)
        .fallback((
            StatusCode::NOT_FOUND,
            "Open the whole address that `stepmacro serve` has printed.",
        ))
        .layer(DefaultBodyLimit::max(LARGEST_REQUEST))
        .layer(middleware::from_fn_with_state(site.clone(), guard::check))
        .with_state(site)
}

/// Does `work` on the store alone, while other requests go on.
async fn with_store(
    site: Arc<Site>,
    work: impl FnOnce(&Store, &Site) -> Result<Value, Refusal> + Send + 'static,
) -> Answer {
    let done = tokio::task::spawn_blocking(move || {
        work(&site.store.lock().unwrap_or_else(PoisonError::into_inner), &site)
    });
    done.await.map_err(|it| Refusal::new(it.to_string()))?.map(Json)
}

/// The `Forms` of `page/api.ts`.
async fn forms() -> Json<Value> {
    let parsed = |schema: String| schema.parse::<Value>().unwrap_or_default();
    Json(json!({
        "part": parsed(compose::schema()),
        "machine": parsed(Machine::schema()),
        "unitless": compose::UNITLESS,
        "dialects": Dialect::NAMES,
        "largestUpload": LARGEST_UPLOAD,
    }))
}

async fn upload(State(site): Shared, bytes: Bytes) -> Answer {
    with_store(site, move |store, _| Ok(json!(store.upload(&bytes)?))).await
}

async fn list(State(site): Shared) -> Answer {
    with_store(site, |store, _| drafts::list(store)).await
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Start {
    Example(String),
    Files(BTreeMap<String, Id>),
    Part(Box<Part>),
}

async fn start(State(site): Shared, Json(start): Json<Start>) -> Answer {
    with_store(site, move |store, _| {
        let part = match start {
            Start::Example(name) => match EXAMPLES.iter().find(|it| it.0 == name) {
                Some((_, text)) if name.ends_with(".toml") => {
                    Part::described(&name.replace("blank", "part"), text)
                }
                Some((_, text)) => {
                    Part::of(store, [(name, store.upload(text.as_bytes())?)].into())?
                }
                None => return Err(Refusal::new("There is no such example.")),
            },
            Start::Files(files) => Part::of(store, files)?,
            Start::Part(part) => *part,
        };
        let (id, draft) = (Id::random()?, Draft::new(part));
        draft.write(store, &id).map(|()| draft.to_json(&id, None))
    })
    .await
}

async fn show(State(site): Shared, Path(id): Path<Id>) -> Answer {
    with_store(site, move |store, site| {
        Ok(Draft::read(store, &id)?.to_json(&id, site.opened.as_ref()))
    })
    .await
}

/// Reads a draft, lets `change` at it, and keeps it.
async fn change(
    site: Arc<Site>,
    id: Id,
    change: impl FnOnce(&mut Draft, &Site, &Id) -> Result<(), Refusal> + Send + 'static,
) -> Answer {
    with_store(site, move |store, site| {
        let mut draft = Draft::read(store, &id)?;
        change(&mut draft, site, &id)?;
        draft.write(store, &id).map(|()| draft.to_json(&id, site.opened.as_ref()))
    })
    .await
}

async fn edit(State(site): Shared, Path(id): Path<Id>, Json(edit): Json<Edit>) -> Answer {
    change(site, id, |draft, _, _| draft.edit(edit)).await
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum FileAction {
    Save,
    Replace,
    Reload,
}

async fn file(State(site): Shared, Path(id): Path<Id>, Json(action): Json<FileAction>) -> Answer {
    change(site, id, move |draft, site, id| {
        let opened = site.opened.as_ref().filter(|it| it.draft == *id);
        let opened = opened.ok_or_else(|| Refusal::new("This part was not opened from a file."))?;
        match action {
            FileAction::Save => draft.save(opened, false),
            FileAction::Replace => draft.save(opened, true),
            FileAction::Reload => draft.reload(opened),
        }
    })
    .await
}

async fn remove(State(site): Shared, Path(id): Path<Id>) -> Answer {
    with_store(site, move |store, _| drafts::remove(store, &id).and_then(|()| drafts::list(store)))
        .await
}

async fn shop(State(site): Shared) -> Answer {
    with_store(site, |store, _| Ok(Shop::read(store)?.to_json(store, &[]))).await
}

async fn amend(
    State(site): Shared,
    Json((mut shop, amendment)): Json<(Shop, Amendment)>,
) -> Answer {
    with_store(site, move |store, _| {
        shop.amend(store, amendment).map(|notes| shop.to_json(store, &notes))
    })
    .await
}

/// Hands the request to a worker, and its lines back. It is killed when nobody reads them any more.
async fn work(State(site): Shared, request: Bytes) -> Result<Body, Refusal> {
    let folder = site.store.lock().unwrap_or_else(PoisonError::into_inner).folder().to_owned();
    let mut worker = tokio::process::Command::new(std::env::current_exe()?)
        .args(["serve", "--worker"])
        .arg(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .kill_on_drop(true)
        .spawn()?;
    if let Some(mut input) = worker.stdin.take() {
        input.write_all(&request).await?;
    }
    Ok(Body::from_stream(futures_util::stream::unfold(worker, |mut worker| async {
        let mut bytes = Vec::with_capacity(1 << 16);
        match worker.stdout.as_mut()?.read_buf(&mut bytes).await {
            Ok(0) => None,
            read => Some((read.map(|_| bytes), worker)),
        }
    })))
}
