//! Keeps other sites and other users out.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use super::Site;

/// The page runs its own scripts alone, and talks to no one else.
const POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; \
    img-src 'self' data:; connect-src 'self'; worker-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'";

fn is_welcome(site: &Site, request: &Request) -> bool {
    let values = |name| {
        Vec::from_iter(request.headers().get_all(name).iter().map(|it| it.to_str().unwrap_or("?")))
    };
    // A browser leaves the usual port of HTTP out.
    let host = site.host.strip_suffix(":80").unwrap_or(&site.host);
    let is_own_origin = match values(header::ORIGIN)[..] {
        [] => [Method::GET, Method::HEAD].contains(request.method()),
        [origin] => origin.strip_prefix("http://") == Some(host),
        _ => false,
    };
    values(header::HOST) == [host] && is_own_origin
}

pub async fn check(State(site): State<Arc<Site>>, request: Request, next: Next) -> Response {
    let mut response = match is_welcome(&site, &request) {
        true => next.run(request).await,
        false => (StatusCode::FORBIDDEN, "stepmacro answers only to its own page.").into_response(),
    };
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}
