//! What the client has said it can do.

use lsp_types::SymbolKind;
use serde_json::{Value, json};

/// The 18 that every client knows.
const FIRST_SYMBOL_KINDS: u32 = (1 << 19) - 2;

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub nested_symbols: bool,
    /// A bit for each kind of symbol that it knows.
    symbol_kinds: u32,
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
        let listed = capabilities.pointer("/textDocument/documentSymbol/symbolKind/valueSet");
        let kinds =
            listed.and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_u64);
        let kinds =
            kinds.filter(|kind| (1..32).contains(kind)).fold(0, |all, kind| all | 1 << kind);
        Self {
            symbol_kinds: if kinds == 0 { FIRST_SYMBOL_KINDS } else { kinds },
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            markdown_hover: preferred.is_some_and(|it| it == "markdown"),
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            gives_configuration: has("/workspace/configuration"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
        }
    }

    /// `wanted`, or the nearest kind that the client knows.
    pub fn symbol_kind(&self, wanted: SymbolKind) -> SymbolKind {
        let older = match wanted {
            SymbolKind::ENUM_MEMBER => SymbolKind::CONSTRUCTOR,
            SymbolKind::OBJECT => SymbolKind::NAMESPACE,
            SymbolKind::METHOD => SymbolKind::FUNCTION,
            SymbolKind::CONSTANT | SymbolKind::FIELD => SymbolKind::VARIABLE,
            _ => SymbolKind::CLASS,
        };
        let knows = |kind: &SymbolKind| {
            json!(kind).as_u64().is_some_and(|it| self.symbol_kinds >> it & 1 == 1)
        };
        let any = || serde_json::from_value(self.symbol_kinds.trailing_zeros().into()).ok();
        [wanted, older].into_iter().find(knows).or_else(any).unwrap_or(wanted)
    }
}
