//! What the client has said it can do.

use lsp_types::SymbolKind;
use serde_json::Value;

#[derive(Default)]
pub struct Client {
    pub nested_symbols: bool,
    pub document_symbol_kinds: SymbolKinds,
    pub workspace_symbol_kinds: SymbolKinds,
    pub markdown_hover: bool,
    pub markdown_signatures: bool,
    /// Whether a signature's parameter may be given by its offsets, rather than by its text.
    pub parameter_offsets: bool,
    pub related_information: bool,
    /// Whether an edit may say which version of a document it is for.
    pub versioned_edits: bool,
    pub creates_files: bool,
    pub gives_configuration: bool,
    pub watches_files: bool,
}

impl Client {
    /// Each capability is read by itself, so one in a form that we do not know costs no other.
    pub fn of(capabilities: &Value) -> Self {
        let has = |pointer| capabilities.pointer(pointer) == Some(&Value::Bool(true));
        let list = |pointer| {
            capabilities.pointer(pointer).and_then(Value::as_array).map_or(&[][..], Vec::as_slice)
        };
        let prefers_markdown = |pointer| {
            let preferred = list(pointer).iter().find(|&it| it == "markdown" || it == "plaintext");
            preferred.is_some_and(|it| it == "markdown")
        };
        Self {
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            document_symbol_kinds: SymbolKinds::of(list(
                "/textDocument/documentSymbol/symbolKind/valueSet",
            )),
            workspace_symbol_kinds: SymbolKinds::of(list("/workspace/symbol/symbolKind/valueSet")),
            markdown_hover: prefers_markdown("/textDocument/hover/contentFormat"),
            markdown_signatures: prefers_markdown(
                "/textDocument/signatureHelp/signatureInformation/documentationFormat",
            ),
            parameter_offsets: has(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            creates_files: list("/workspace/workspaceEdit/resourceOperations")
                .contains(&"create".into()),
            gives_configuration: has("/workspace/configuration"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
        }
    }
}

/// The kinds of symbol that a client has listed. One that lists none knows the protocol's first 18.
#[derive(Default)]
pub struct SymbolKinds(Vec<SymbolKind>);

impl SymbolKinds {
    fn of(listed: &[Value]) -> Self {
        Self(listed.iter().filter_map(|kind| serde_json::from_value(kind.clone()).ok()).collect())
    }

    /// `wanted`, or the nearest kind that the client knows.
    pub fn nearest(&self, wanted: SymbolKind) -> SymbolKind {
        const ADDED_LATER: [SymbolKind; 4] = [
            SymbolKind::ENUM_MEMBER,
            SymbolKind::OBJECT,
            SymbolKind::STRUCT,
            SymbolKind::TYPE_PARAMETER,
        ];
        let plainer = match wanted {
            SymbolKind::ENUM_MEMBER => SymbolKind::CONSTRUCTOR,
            SymbolKind::OBJECT => SymbolKind::NAMESPACE,
            SymbolKind::METHOD => SymbolKind::FUNCTION,
            SymbolKind::CONSTANT | SymbolKind::FIELD => SymbolKind::VARIABLE,
            _ => SymbolKind::CLASS,
        };
        let is_known = |kind: &SymbolKind| match self.0.is_empty() {
            true => !ADDED_LATER.contains(kind),
            false => self.0.contains(kind),
        };
        [wanted, plainer].into_iter().find(is_known).or(self.0.first().copied()).unwrap_or(wanted)
    }
}
