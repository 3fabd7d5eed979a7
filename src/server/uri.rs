//! Between URIs and paths. Editors differ in what they escape, and some send what is no valid URI,
//! so this is more lenient than a library for URIs would be.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED_IN_A_PATH: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b'/').remove(b':');

/// The path of a `file:` URI.
pub fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?.split(['?', '#']).next()?;
    let rest = rest.strip_prefix("//localhost").unwrap_or(rest);
    // With a host, as in `file://host/share`, the two slashes are a part of the path.
    let escaped = rest.strip_prefix("//").filter(|it| it.starts_with('/')).unwrap_or(rest);
    let path = percent_decode_str(escaped).decode_utf8().ok()?;
    let after_slash = path.strip_prefix('/')?;
    let has_drive = cfg!(windows) && after_slash.as_bytes().get(1) == Some(&b':');
    Some(if has_drive { after_slash } else { &path }.into())
}

/// The path by which imports find a document. One that is no file has its URI for a relative path,
/// so that it can still import the open documents beside it.
pub fn path_of_document(uri: &str) -> PathBuf {
    path_of(uri).unwrap_or_else(|| {
        percent_decode_str(uri).decode_utf8_lossy().trim_start_matches('/').into()
    })
}

pub fn of_path(path: &Path) -> Uri {
    let path = path.to_string_lossy();
    // Windows puts `\\?\` before a path whose links it has followed.
    let path = match cfg!(windows) {
        true => path.replace(r"\\?\UNC\", "//").replace(r"\\?\", "").replace('\\', "/"),
        false => path.into_owned(),
    };
    let start = match path.as_bytes() {
        [b'/', b'/', ..] => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    };
    of_document(&format!("{start}{}", utf8_percent_encode(&path, ESCAPED_IN_A_PATH)))
}

/// A document's URI for the protocol's structs, which take only valid ones. An invalid one gets a
/// stand-in, which the outbox turns back as it writes a message.
pub fn of_document(uri: &str) -> Uri {
    uri.parse().unwrap_or_else(|_| {
        let escaped = utf8_percent_encode(uri, NON_ALPHANUMERIC).to_string();
        escaped.parse().expect("a fully escaped text is a valid relative URI")
    })
}
