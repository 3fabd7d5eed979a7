//! A document's syntax errors, or else the layouts in it that the compiler rejects.

use std::ops::Range;

use lsp_types::DiagnosticSeverity;
use serde_json::{Value, json};

use super::{client::Client, document::Document, positions::Lines, settings::Configuration};
use crate::project::{COMPAT_LINE, PROJECT_FILE};

/// Does one step of the document's diagnosis. After the last, returns what to publish.
pub fn advance(
    document: &mut Document,
    uri: &str,
    client: &Client,
    configuration: &Configuration,
) -> Option<Value> {
    let mut diagnosis = document.diagnosis.take()?;
    if document.buffer.diagnose(&mut diagnosis) {
        document.diagnosis = Some(diagnosis);
        return None;
    }
    let warnings = configuration.warnings_for(uri);
    let warns = diagnosis.found.is_empty() && warnings == Ok(true);
    let rejections =
        if warns { document.buffer.rejections().unwrap_or_default() } else { Vec::new() };

    let lines = document.lines();
    let mut diagnostics = Vec::new();
    for error in diagnosis.found {
        let mut diagnostic =
            diagnostic(&lines, error.span, DiagnosticSeverity::ERROR, &error.message);
        if let Some((span, message)) = error.related.filter(|_| client.related_information) {
            let location = json!({ "uri": uri, "range": lines.range(span) });
            diagnostic["relatedInformation"] =
                json!([{ "location": location, "message": message }]);
        }
        diagnostics.push(diagnostic);
    }
    for rejection in rejections {
        let what = match &lines.text[rejection.span.clone()] {
            ";" => "this `;` yet",
            // Upstream rejects it on purpose.
            "|" if lines.text[..rejection.span.start].trim_end().ends_with('=') => "this `|`",
            _ => "the line break after this yet",
        };
        let message = format!(
            "the Ori compiler cannot parse {what}; put `{COMPAT_LINE}` in {PROJECT_FILE}, and format again"
        );
        diagnostics.push(diagnostic(&lines, rejection.span, DiagnosticSeverity::WARNING, &message));
    }
    if let Err(error) = &warnings {
        diagnostics.push(diagnostic(&lines, 0..0, DiagnosticSeverity::ERROR, &error.to_string()));
    }
    document.published_for = Some(warnings);
    let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
    if let Some(version) = document.version {
        params["version"] = version.into();
    }
    Some(params)
}

fn diagnostic(
    lines: &Lines<'_>,
    span: Range<usize>,
    severity: DiagnosticSeverity,
    message: &str,
) -> Value {
    json!({ "range": lines.range(span), "severity": severity, "source": env!("CARGO_PKG_NAME"), "message": message })
}
