//! What the client has said it can do.

use serde_json::Value;

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub nested_symbols: bool,
    pub markdown_hover: bool,
    pub related_information: bool,
    pub gives_configuration: bool,
    pub watches_files: bool,
}

impl Client {
    /// Each is read by itself, so a capability in a form that we do not know costs no other.
    pub fn of(capabilities: &Value) -> Self {
        let has = |pointer| capabilities.pointer(pointer) == Some(&Value::Bool(true));
        let formats =
            capabilities.pointer("/textDocument/hover/contentFormat").and_then(Value::as_array);
        let preferred =
            formats.into_iter().flatten().find(|&it| it == "markdown" || it == "plaintext");
        Self {
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            markdown_hover: preferred.is_some_and(|it| it == "markdown"),
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            gives_configuration: has("/workspace/configuration"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
        }
    }
}
