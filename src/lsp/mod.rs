//! The language server: its life cycle and its open documents.

mod declarations;
mod document;
mod folding;
mod hover;
mod positions;
mod requests;
mod semantic_tokens;
mod settings;
mod transport;

use std::{
    collections::HashMap,
    io::{self, Write},
    panic::{AssertUnwindSafe, catch_unwind},
    process::ExitCode,
};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::{
    self as lsp,
    notification::{self, Notification as _},
    request::{self, Request as _},
};
use ori_ts_fmt::{Error, Options};
use serde::de::DeserializeOwned;
use serde_json::Value;

use document::Document;
use transport::Incoming;

/// Serves one client on standard input and output. `options` hold until it sends settings.
pub fn serve(options: Options) -> ExitCode {
    let mut server = Server { options, phase: Phase::Starting, documents: HashMap::new() };
    let served = server.run(&mut io::stdin().lock(), &mut io::stdout().lock());
    // The protocol asks for 1 if the client leaves without a `shutdown`.
    ExitCode::from(u8::from(served.is_err() || server.phase != Phase::ShutDown))
}

#[derive(Clone, Copy, Eq, PartialEq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    options: Options,
    phase: Phase,
    /// By URI.
    documents: HashMap<String, Document>,
}

/// Why a message could not be handled.
struct Refusal(ErrorCode, String);

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(ErrorCode::RequestFailed, error.to_string())
    }
}

impl Server {
    fn run(&mut self, input: &mut impl io::BufRead, output: &mut impl Write) -> io::Result<()> {
        while let Some(incoming) = transport::read(input)? {
            match incoming {
                Incoming::Malformed(response) => {
                    let body = response.to_string();
                    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
                    output.flush()?;
                }
                Incoming::Message(Message::Request(Request { id, method, params })) => {
                    Message::Response(match guarded(|| self.request(&method, params)) {
                        Ok(result) => Response::new_ok(id, result),
                        Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
                    })
                    .write(output)?;
                }
                Incoming::Message(Message::Notification(Notification { method, params })) => {
                    if method == notification::Exit::METHOD {
                        break;
                    }
                    let reply = guarded(|| self.notification(&method, params))
                        .unwrap_or_else(|Refusal(_, cause)| Some(warning(&method, &cause)));
                    reply.map_or(Ok(()), |reply| Message::Notification(reply).write(output))?;
                }
                Incoming::Message(Message::Response(_)) => {}
            }
        }
        Ok(())
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        match (self.phase, method) {
            (Phase::Starting, request::Initialize::METHOD) => {
                // A bad setting must not cost the user the whole server.
                let _ = settings::apply(&mut self.options, &params["initializationOptions"]);
                self.phase = Phase::Running;
                Ok(requests::capabilities())
            }
            (Phase::Starting, _) => {
                Err(Refusal(ErrorCode::ServerNotInitialized, "not initialized".into()))
            }
            (Phase::ShutDown, _) => {
                Err(Refusal(ErrorCode::InvalidRequest, "already shut down".into()))
            }
            (_, request::Initialize::METHOD) => {
                Err(Refusal(ErrorCode::InvalidRequest, "already initialized".into()))
            }
            (_, request::Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ => self.document_request(method, params),
        }
    }

    fn document_request(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        let unknown = || Refusal(ErrorCode::MethodNotFound, format!("unknown method `{method}`"));
        let handler = requests::handler(method).ok_or_else(unknown)?;
        let (params, options): (requests::Params, _) = (parse(params)?, self.options);
        handler(self.document(&params.text_document.uri)?, &params, &options)
    }

    /// Returns the notification to send back, if any.
    fn notification(
        &mut self,
        method: &str,
        params: Value,
    ) -> Result<Option<Notification>, Refusal> {
        let (uri, version, diagnostics) = match method {
            _ if self.phase != Phase::Running => return Ok(None),
            notification::DidOpenTextDocument::METHOD => {
                let opened = parse::<lsp::DidOpenTextDocumentParams>(params)?.text_document;
                self.documents.insert(opened.uri.to_string(), Document::new(opened.text));
                let diagnostics = self.document(&opened.uri)?.diagnostics(&opened.uri);
                (opened.uri, Some(opened.version), diagnostics)
            }
            notification::DidChangeTextDocument::METHOD => {
                let lsp::DidChangeTextDocumentParams { text_document: changed, content_changes } =
                    parse(params)?;
                let document = self.document(&changed.uri)?;
                content_changes.iter().try_for_each(|change| document.change(change))?;
                let diagnostics = document.diagnostics(&changed.uri);
                (changed.uri, Some(changed.version), diagnostics)
            }
            notification::DidCloseTextDocument::METHOD => {
                let uri = parse::<lsp::DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.documents.remove(uri.as_str());
                (uri, None, Vec::new())
            }
            notification::DidChangeConfiguration::METHOD => {
                let applied = settings::apply(&mut self.options, &params["settings"]);
                return applied
                    .map(|()| None)
                    .map_err(|cause| Refusal(ErrorCode::InvalidParams, cause));
            }
            _ => return Ok(None),
        };
        let published = lsp::PublishDiagnosticsParams { uri, diagnostics, version };
        Ok(Some(Notification::new(notification::PublishDiagnostics::METHOD.into(), published)))
    }

    fn document(&mut self, uri: &lsp::Uri) -> Result<&mut Document, Refusal> {
        let not_open =
            || Refusal(ErrorCode::InvalidParams, format!("{} is not open", uri.as_str()));
        self.documents.get_mut(uri.as_str()).ok_or_else(not_open)
    }
}

fn parse<T: DeserializeOwned>(params: Value) -> Result<T, Refusal> {
    serde_json::from_value(params)
        .map_err(|error| Refusal(ErrorCode::InvalidParams, error.to_string()))
}

/// A bug in one handler costs one answer, not the server.
fn guarded<T>(handle: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    catch_unwind(AssertUnwindSafe(handle))
        .unwrap_or_else(|_| Err(Refusal(ErrorCode::InternalError, "the server panicked".into())))
}

/// A notification has no response to carry an error.
fn warning(method: &str, cause: &str) -> Notification {
    let message = format!("{method}: {cause}");
    let params = lsp::ShowMessageParams { typ: lsp::MessageType::WARNING, message };
    Notification::new(notification::ShowMessage::METHOD.into(), params)
}
