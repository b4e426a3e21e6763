//! The server behind the page. The page itself has its tests in `src/serve/page/tests`.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::Folder;

const BRACKET: &str = include_str!("../../fixtures/bracket.step");
const PART: &str = "material = '6082'\nstock.size = [60, 40, 10]\n[[hole]]\nat = [9, 9]\ndiameter = 6\nthrough = true\n";

struct Server {
    process: Child,
    host: String,
    key: String,
    draft: String,
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

fn serve(folder: &Folder, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_stepmacro"));
    command.args(["serve", "--no-open"]).args(line.split_whitespace());
    command.current_dir(folder.path("")).env("STEPMACRO_HOME", folder.path("home"));
    command
}

impl Server {
    fn start(folder: &Folder, file: &str) -> Self {
        let mut command = serve(folder, &format!("--port 0 {file}"));
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let line = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let ["http:", "", host, key, draft] = line.split('/').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        assert!(host.starts_with("127.0.0.1:"), "{line}");
        Server { process, host: host.into(), key: key.into(), draft: draft.replace('#', "") }
    }

    /// In HTTP 1.0, whose answers come whole. `start` is the method and the path, and `headers` are lines.
    fn send(&self, start: &str, headers: &str, body: &[u8]) -> TcpStream {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let head = format!(
            "{start} HTTP/1.0\r\n{headers}Content-Type: application/json\r\nContent-Length: {}\r\n\r\n",
            body.len()
        );
        // The server may answer before it has read all of a request.
        let _ = stream.write_all(&[head.as_bytes(), body].concat());
        stream
    }

    fn exchange(&self, start: &str, headers: &str, body: &[u8]) -> (u32, String) {
        let mut answer = Vec::new();
        let _ = self.send(start, headers, body).read_to_end(&mut answer);
        let answer = String::from_utf8_lossy(&answer);
        (answer[9..12].parse().unwrap(), answer.split_once("\r\n\r\n").unwrap().1.into())
    }

    fn own_headers(&self) -> String {
        format!("Host: {0}\r\nOrigin: http://{0}\r\n", self.host)
    }

    fn ask(&self, method: &str, path: &str, body: impl ToString) -> (u32, String) {
        self.exchange(
            &format!("{method} /{}/api/{path}", self.key),
            &self.own_headers(),
            body.to_string().as_bytes(),
        )
    }

    #[track_caller]
    fn json(&self, method: &str, path: &str, body: impl ToString) -> Value {
        let (status, text) = self.ask(method, path, body);
        assert_eq!(status, 200, "{text}");
        text.parse().unwrap()
    }

    fn part(&self) -> Value {
        self.json("GET", &format!("drafts/{}", self.draft), "")["part"].take()
    }

    /// Every event of a study in one object.
    fn study(&self, part: &Value, machine: Option<&str>) -> Value {
        let request = json!({"task": "study", "part": part, "shop": {"machine": machine}});
        let (_, lines) = self.ask("POST", "work", request);
        Value::Object(
            lines
                .lines()
                .flat_map(|it| serde_json::from_str::<serde_json::Map<_, _>>(it).unwrap())
                .collect(),
        )
    }
}

#[test]
fn it_answers_only_to_its_own_host_origin_and_key() {
    let folder = Folder::new();
    let server = Server::start(&folder, "");
    let Server { host, key, .. } = &server;
    let (page, drafts, example) = (
        format!("GET /{key}/"),
        format!("POST /{key}/api/drafts"),
        br#"{"example": "flange.toml"}"#,
    );
    for (start, headers, status) in [
        (&page, format!("Host: {host}\r\n"), 200),
        (&page, String::new(), 403),
        (&page, format!("Host: {}\r\n", host.replace("127.0.0.1", "shop.example")), 403),
        (&page, format!("Host: {host}\r\nOrigin: http://shop.example\r\n"), 403),
        (&drafts, format!("Host: {host}\r\n"), 403),
        (&drafts, format!("Host: {host}\r\nOrigin: null\r\n"), 403),
        (&drafts, format!("Host: {host}\r\nOrigin: http://127.0.0.1:1\r\n"), 403),
        (&"GET /".into(), server.own_headers(), 404),
        (&"GET /api/drafts".into(), server.own_headers(), 404),
        (&format!("GET /{key}/api/drafts/key"), server.own_headers(), 400),
        (&format!("GET /{key}/api/drafts/..%2F..%2Fpart.toml"), server.own_headers(), 400),
        (&drafts, server.own_headers(), 200),
    ] {
        let body = if start.starts_with("POST") { &example[..] } else { b"" };
        assert_eq!(server.exchange(start, &headers, body).0, status, "{start}\n{headers}");
    }
    assert_eq!(server.json("GET", "drafts", "").as_array().unwrap().len(), 1);
}

#[test]
fn an_upload_has_a_limit() {
    let folder = Folder::new();
    let server = Server::start(&folder, "");
    assert_eq!(server.ask("POST", "uploads", " ".repeat((64 << 20) + 1)).0, 413);
    assert_eq!(folder.path("home/uploads").read_dir().unwrap().count(), 0);
    assert_eq!(server.ask("POST", "uploads", " ".repeat(20 << 20)).0, 200);
}

#[test]
fn it_reads_what_the_opened_file_names_and_nothing_that_the_page_does() {
    let folder = Folder::with("bracket.step", BRACKET);
    folder.write("other.step", BRACKET);
    folder.write("own.toml", "format = 1");
    folder.write("part.toml", folder.output("recognize bracket.step --material 6082"));
    let server = Server::start(&folder, "part.toml");
    let mut part = server.part();
    let events = server.study(&part, None);
    assert_eq!(events["result"]["plan"]["solid"], "bracket.step");
    assert_eq!(events["result"]["program"]["text"], folder.output("convert part.toml"));
    let faces = events["review"]["faces"].as_array().unwrap();
    assert!(faces.len() == 34 && faces.iter().all(|it| it["owner"].is_number()), "{faces:?}");

    part["text"] = part["text"].as_str().unwrap().replace("bracket.step", "other.step").into();
    let result = server.study(&part, None)["result"].take();
    assert!(
        result["plan"]["solid"].is_null()
            && result["findings"].to_string().contains("other.step is not open")
    );
    let refusal =
        server.study(&part, Some("format = 1\ndialect = '../own.toml'"))["refusal"].take();
    assert!(refusal.as_str().unwrap().contains("own.toml"));
}

#[test]
fn it_writes_no_file_but_the_description_that_was_opened() {
    let folder = Folder::with("bracket.step", BRACKET);
    folder.write("part.toml", PART);
    let earlier = Server::start(&folder, "part.toml").draft.clone();
    let server = Server::start(&folder, "bracket.step");
    for id in [&earlier, &server.draft] {
        let mut draft = server.json("GET", &format!("drafts/{id}"), "");
        (draft["part"]["text"], draft["changes"]) = ("# Nothing".into(), json!([]));
        server.json("POST", &format!("drafts/{id}"), draft);
        assert_eq!(server.ask("POST", &format!("drafts/{id}/file"), json!("replace")).0, 422);
    }
    assert_eq!([folder.read("part.toml"), folder.read("bracket.step")], [PART, BRACKET]);
}

#[test]
fn a_file_that_was_changed_while_no_edit_was_unsaved_is_read_again() {
    let folder = Folder::with("part.toml", PART);
    drop(Server::start(&folder, "part.toml"));
    folder.write("part.toml", format!("# New\n{PART}"));
    assert_eq!(Server::start(&folder, "part.toml").part()["text"], format!("# New\n{PART}"));
}

#[test]
fn settings_that_were_changed_on_disk_are_not_overwritten() {
    let folder = Folder::new();
    let server = Server::start(&folder, "");
    let files = server.json("GET", "shop", "")["files"].take();
    folder.write("home/machine.toml", "format = 1 # By hand\n");
    let name = json!({"machine": [{"do": "set", "path": ["name"], "value": "VMC"}]});
    assert_eq!(server.ask("POST", "shop", json!([files, name])).0, 409);
    server.json("POST", "shop", json!([server.json("GET", "shop", "")["files"], name]));
    assert_eq!(folder.read("home/machine.toml"), "format = 1 # By hand\nname = \"VMC\"\n");
}

#[test]
fn a_draft_of_the_first_format_opens() {
    let folder = Folder::new();
    let server = Server::start(&folder, "");
    folder.write("home/drafts/0123456789abcdef", include_str!("../../fixtures/draft-1.json"));
    let draft = server.json("GET", "drafts/0123456789abcdef", "");
    assert_eq!(draft["values"]["hole"][0]["diameter"], 6);
    assert!(
        server.study(&draft["part"], None)["result"]["program"]["text"]
            .as_str()
            .unwrap()
            .contains("O0144 (HOLE)")
    );
}

#[test]
fn a_missing_file_and_a_taken_port_are_errors() {
    let folder = Folder::new();
    let server = Server::start(&folder, "");
    for (line, code) in [
        ("lost.toml".into(), "cannot-read"),
        (server.host.replace("127.0.0.1:", "--port "), "cannot-serve"),
    ] {
        let output = serve(&folder, &line).output().unwrap();
        assert!(output.status.code() == Some(1) && output.stdout.is_empty());
        assert!(String::from_utf8_lossy(&output.stderr).contains(code));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn work_that_nobody_waits_for_is_killed() {
    let folder = Folder::with("part.toml", PART);
    let server = Server::start(&folder, "part.toml");
    // A worker waits for ever on this pipe, which it takes for its dialect file.
    assert!(Command::new("mkfifo").arg(folder.path("home/slow.toml")).status().unwrap().success());
    let request = json!({"task": "study", "part": server.part(), "shop": {"machine": "format = 1\ndialect = 'slow.toml'"}});
    let stream = server.send(
        &format!("POST /{}/api/work", server.key),
        &server.own_headers(),
        request.to_string().as_bytes(),
    );
    let home = folder.path("home").to_string_lossy().into_owned();
    let becomes = |is_running: bool| {
        (0..3000).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(20));
            let mut lines = std::fs::read_dir("/proc")
                .unwrap()
                .flatten()
                .flat_map(|it| std::fs::read_to_string(it.path().join("cmdline")));
            lines.any(|it| it.contains(&home)) == is_running
        })
    };
    assert!(becomes(true));
    drop(stream);
    assert!(becomes(false));
}
