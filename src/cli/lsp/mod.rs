//! `--lsp`: the language server. Each answer is worked out afresh from the document's text.

mod completion;
mod documents;
mod navigation;
mod places;
mod problems;
mod structure;

use std::io::{self, BufRead, BufReader, Read};
use std::ops::RangeInclusive;

use gen_lsp_types::{self as lsp, Uri};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::cli::console::{Console, Status};
use crate::cli::tinyc::args::Args;
use crate::driver;
use crate::source::MAX_SOURCE;
use documents::Documents;
use navigation::Subject;

const INPUT_BUFFER_SIZE: usize = 64 << 10;
const MAX_HEADER_LENGTH: u64 = 64 << 10;

const CODE_ACTIONS: &str = "/codeAction/codeActionLiteralSupport";

/// Why a request gets no answer.
struct Refusal(ErrorCode, String);

type Answer<T = Value> = Result<T, Refusal>;

#[derive(PartialEq, Eq)]
enum Lifecycle {
    New,
    Serving,
    ShutDown,
}

struct Server<'a> {
    args: &'a Args,
    documents: Documents<'a>,
    lifecycle: Lifecycle,
    /// What the client said that it can do.
    client: Value,
}

pub fn serve(console: &mut Console, args: &Args) -> io::Result<Status> {
    let mut input = BufReader::with_capacity(INPUT_BUFFER_SIZE, io::stdin());
    let mut server =
        Server { args, documents: Documents::new(args), lifecycle: Lifecycle::New, client: Value::Null };
    loop {
        // While edits keep coming, their diagnostics would be stale at once.
        if input.buffer().is_empty() {
            server.publish(console)?;
        }
        match frame(&mut input)?.map(|body| serde_json::from_slice(&without_lone_surrogates(body))) {
            Some(Ok(Message::Request(request))) => {
                server.publish(console)?;
                let response = match server.answer(&request) {
                    Ok(result) => Response::new_ok(request.id, result),
                    Err(Refusal(code, message)) => Response::new_err(request.id, code as i32, message),
                };
                Message::from(response).write(&mut console.out)?;
            }
            Some(Ok(Message::Notification(notification))) if notification.method != "exit" => {
                server.take(notification)
            }
            Some(Ok(Message::Response(_))) => {}
            Some(Err(error)) => {
                let reply = json!({"jsonrpc": "2.0", "id": null, "error": {"code": ErrorCode::ParseError as i32, "message": error.to_string()}}).to_string();
                write!(console.out, "Content-Length: {}\r\n\r\n{reply}", reply.len())?;
                console.out.flush()?;
            }
            _ => {
                return server.publish(console).map(|()| {
                    if server.lifecycle == Lifecycle::ShutDown { Status::Success } else { Status::Errors }
                });
            }
        }
    }
}

/// The body of the next message. lsp-server's own reader would take whatever memory a header asks for.
fn frame(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    let mut line = Vec::new();
    while length.is_none() || !line.trim_ascii().is_empty() {
        line.clear();
        if input.take(MAX_HEADER_LENGTH).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let header = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = header.rsplit_once("content-length:")
            && let Ok(value) = value.trim().parse::<u64>()
        {
            length = Some(value);
        }
    }
    let mut body = Vec::new();
    let mut rest = input.take(length.unwrap_or(0));
    rest.by_ref().take(MAX_SOURCE as u64).read_to_end(&mut body)?;
    io::copy(&mut rest, &mut io::sink()).map(|_| Some(body))
}

/// An editor's text may hold half of a surrogate pair, which Rust's cannot. U+FFFD takes the same room.
fn without_lone_surrogates(mut json: Vec<u8>) -> Vec<u8> {
    const ESCAPE_LENGTH: usize = r"\uD800".len();
    let unit_at = |json: &[u8], at: usize| {
        let digits = json.get(at..at + ESCAPE_LENGTH)?.strip_prefix(br"\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while let Some(distance) = json.get(at..).and_then(|rest| memchr::memchr(b'\\', rest)) {
        at += distance;
        match (unit_at(&json, at), unit_at(&json, at + ESCAPE_LENGTH)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => at += ESCAPE_LENGTH,
            (Some(0xd800..=0xdfff), _) => json[at..at + ESCAPE_LENGTH].copy_from_slice(br"\uFFFD"),
            _ => {}
        }
        // The character after a backslash starts no escape of its own.
        at += 2;
    }
    json
}

fn parameters<P: DeserializeOwned>(value: &Value) -> Answer<P> {
    P::deserialize(value).map_err(|error| Refusal(ErrorCode::InvalidParams, error.to_string()))
}

impl Server<'_> {
    fn answer(&mut self, Request { method, params, .. }: &Request) -> Answer {
        let refused = |code, why: &str| Err(Refusal(code, why.to_owned()));
        match (method.as_str(), &self.lifecycle) {
            ("initialize", Lifecycle::New) => {
                self.lifecycle = Lifecycle::Serving;
                self.client = params["capabilities"].clone();
                Ok(
                    json!({"capabilities": self.capabilities(), "serverInfo": {"name": "tinyc", "version": env!("CARGO_PKG_VERSION")}}),
                )
            }
            (_, Lifecycle::New) => refused(ErrorCode::ServerNotInitialized, "`initialize` comes first"),
            (_, Lifecycle::ShutDown) | ("initialize", _) => {
                refused(ErrorCode::InvalidRequest, "it is too late for this request")
            }
            ("shutdown", _) => {
                self.lifecycle = Lifecycle::ShutDown;
                Ok(Value::Null)
            }
            ("textDocument/hover", _) => {
                self.about(params, |subject| Ok(subject.hover(subject.offset(params)?)))
            }
            ("textDocument/definition", _) => self
                .about(params, |subject| Ok(subject.locations(subject.offset(params)?).into_iter().next())),
            ("textDocument/references", _) => self.about(params, |subject| {
                let context: lsp::ReferenceContext = parameters(&params["context"])?;
                let skipped = if context.include_declaration { 0 } else { 1 };
                Ok(Vec::from_iter(subject.locations(subject.offset(params)?).into_iter().skip(skipped)))
            }),
            ("textDocument/prepareRename", _) => {
                self.about(params, |subject| subject.renamable(subject.offset(params)?))
            }
            ("textDocument/rename", _) => self.about(params, |subject| {
                subject.rename(subject.offset(params)?, &parameters::<String>(&params["newName"])?)
            }),
            ("textDocument/completion", _) => {
                let known = self.known_kinds("/completion/completionItemKind/valueSet");
                self.about(params, |subject| Ok(subject.completions(subject.offset(params)?, &known)))
            }
            ("textDocument/documentSymbol", _) => {
                let known = self.known_kinds("/documentSymbol/symbolKind/valueSet");
                if self.client_has("/documentSymbol/hierarchicalDocumentSymbolSupport") {
                    self.about(params, |subject| Ok(subject.outline(&known)))
                } else {
                    self.about(params, |subject| Ok(subject.flat_outline(&known)))
                }
            }
            ("textDocument/semanticTokens/full", _) => {
                self.about(params, |subject| Ok(subject.semantic_tokens()))
            }
            // Any other client takes only commands, and a fix is an edit.
            ("textDocument/codeAction", _) if !self.client_has(CODE_ACTIONS) => Ok(json!([])),
            ("textDocument/codeAction", _) => {
                let Some(uri) = self.open_document(params)? else { return Ok(Value::Null) };
                let diagnostics = self.documents.diagnostics(&uri);
                Ok(json!(problems::fixes(
                    &uri,
                    self.documents.text(&uri),
                    &diagnostics,
                    parameters(&params["range"])?
                )))
            }
            _ => refused(ErrorCode::MethodNotFound, "tinyc does not answer this request"),
        }
    }

    /// A client that says nothing of itself gets everything.
    fn client_has(&self, feature: &str) -> bool {
        let claim = self.client["textDocument"].pointer(feature);
        self.client.is_null() || claim.is_some_and(|claim| !claim.is_null() && *claim != false)
    }

    /// The protocol allows these options only for a client that knows of them.
    fn capabilities(&self) -> Value {
        let mut offered = capabilities();
        if !self.client_has("/rename/prepareSupport") {
            offered["renameProvider"] = true.into();
        }
        if !self.client_has(CODE_ACTIONS) {
            offered["codeActionProvider"] = false.into();
        }
        offered
    }

    /// A request may cross the closing of its document, which is nobody's mistake.
    fn open_document(&self, params: &Value) -> Answer<Option<Uri>> {
        let lsp::TextDocumentIdentifier { uri } = parameters(&params["textDocument"])?;
        Ok(if self.documents.is_open(&uri) { Some(uri) } else { None })
    }

    /// The client's own list of kinds. Without one, it knows those of the protocol's first version.
    fn known_kinds<K: DeserializeOwned>(&self, feature: &str) -> Vec<K> {
        const FIRST_KINDS: RangeInclusive<u32> = 1..=18;
        let declared = self.client["textDocument"].pointer(feature).and_then(Value::as_array).cloned();
        let numbers = declared.unwrap_or_else(|| FIRST_KINDS.map(Value::from).collect());
        numbers.iter().filter_map(|number| K::deserialize(number).ok()).collect()
    }

    /// Answers a question about a program. A spec or a grammar has only diagnostics.
    fn about<T: Serialize>(&mut self, params: &Value, answer: impl FnOnce(&Subject) -> Answer<T>) -> Answer {
        let Some(uri) = self.open_document(params)? else { return Ok(Value::Null) };
        self.documents.refresh_definition();
        let Some(language) = self.documents.language(&uri) else { return Ok(Value::Null) };
        driver::with_model(language, self.documents.text(&uri), self.args.table_options(), |model| {
            answer(&Subject::new(&uri, language, model)).map(|answer| json!(answer))
        })
    }

    /// A notification that makes no sense gets no reply, as the protocol has it.
    fn take(&mut self, Notification { method, params }: Notification) {
        _ = match method.as_str() {
            _ if self.lifecycle != Lifecycle::Serving => Ok(()),
            "textDocument/didOpen" => {
                parameters(&params["textDocument"]).map(|document| self.documents.open(document))
            }
            "textDocument/didChange" => parameters(&params).map(|change| self.documents.change(change)),
            "textDocument/didClose" => self.open_document(&params).map(|open| {
                if let Some(uri) = open {
                    self.documents.close(uri);
                }
            }),
            _ => Ok(()),
        };
    }

    fn publish(&mut self, console: &mut Console) -> io::Result<()> {
        for (uri, version) in self.documents.take_changed() {
            let mut found = self.documents.diagnostics(&uri);
            console.reporting.cap(&mut found);
            let diagnostics = problems::converted(&uri, self.documents.text(&uri), &found);
            let published = lsp::PublishDiagnosticsParams { uri, version, diagnostics };
            Message::from(Notification::new("textDocument/publishDiagnostics".to_owned(), published))
                .write(&mut console.out)?;
        }
        Ok(())
    }
}

fn capabilities() -> Value {
    json!({
        "textDocumentSync": {"openClose": true, "change": lsp::TextDocumentSyncKind::Incremental},
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "renameProvider": {"prepareProvider": true},
        "completionProvider": {"triggerCharacters": ["."]},
        "documentSymbolProvider": true,
        "codeActionProvider": {"codeActionKinds": [lsp::CodeActionKind::QuickFix]},
        "semanticTokensProvider": {"full": true, "legend": {"tokenTypes": structure::TOKEN_TYPES, "tokenModifiers": ["declaration"]}},
    })
}
