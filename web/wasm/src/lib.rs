//! The library as WebAssembly exports. `web/package/engine.ts` is the other side.
//!
//! The host writes its text into the buffer that `input` gives it, and calls an operation. That
//! leaves its answer, as JSON, where `output` points, and returns its length.

mod allocator;
mod host;
mod tree;

use std::{cell::RefCell, path::PathBuf};

use ori_ts_fmt::{
    Error, Options, Position, decode,
    embedded::Obstacle,
    highlight,
    project::{Ignores, LineEnding, ProjectFiles, Rules, Settings},
    server::Server,
};
use serde_json::{Value, json};

thread_local! {
    static INPUT: RefCell<Vec<u8>> = RefCell::default();
    static OUTPUT: RefCell<String> = RefCell::default();
    static SERVER: RefCell<Option<Server>> = RefCell::default();
}

/// Must be called first.
#[unsafe(no_mangle)]
extern "C" fn start() {
    allocator::install();
}

#[unsafe(no_mangle)]
extern "C" fn input(length: usize) -> *mut u8 {
    INPUT.set(vec![0; length]);
    INPUT.with_borrow_mut(|bytes| bytes.as_mut_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn output() -> *const u8 {
    OUTPUT.with_borrow(|text| text.as_ptr())
}

fn answer(value: &Value) -> usize {
    OUTPUT.set(value.to_string());
    OUTPUT.with_borrow(String::len)
}

/// Runs `work` on the input, and answers with its result as `value`, or else with an `error`.
fn with_source(work: impl FnOnce(&str) -> Result<Value, Error>) -> usize {
    answer(&match decode(&INPUT.take()).and_then(|source| work(&source)) {
        Ok(value) => json!({ "value": value }),
        Err(error) => {
            let (Position { line, column }, message) = match (error.diagnostic(), &error) {
                (Some(diagnostic), _) => (diagnostic.position, diagnostic.message.clone()),
                (_, Error::Encoding { position, cause }) => (*position, cause.clone()),
                _ => (Position { line: 1, column: 1 }, error.to_string()),
            };
            json!({ "error": { "line": line, "column": column, "message": message } })
        }
    })
}

#[unsafe(no_mangle)]
extern "C" fn format(width: usize, compat: bool, keeps_line_ends: bool) -> usize {
    with_source(|source| {
        let formatted = ori_ts_fmt::format_with_report(source, &Options { width, compat })?;
        let places = formatted.rejections.iter().map(|it| it.position);
        let places: Vec<_> =
            places.map(|it| json!({ "line": it.line, "column": it.column })).collect();
        let line_ending = if keeps_line_ends { LineEnding::Keep } else { LineEnding::Lf };
        Ok(json!({ "text": line_ending.apply(source, formatted.text), "rejections": places }))
    })
}

/// Answers with the code, in which each line outside a template now ends in CR, LF or both.
#[unsafe(no_mangle)]
extern "C" fn with_line_ends(has_cr: bool, has_lf: bool) -> usize {
    let newline = match (has_cr, has_lf) {
        (true, true) => "\r\n",
        (true, false) => "\r",
        (false, _) => "\n",
    };
    with_source(|code| Ok(ori_ts_fmt::with_line_ends_of(newline, code).into()))
}

/// As `format`, for a block of a page. It answers with the block itself if that is better left.
#[unsafe(no_mangle)]
extern "C" fn format_block(width: usize, compat: bool) -> usize {
    with_source(|code| {
        let is_free = |text: &String| Obstacle::in_result(code, text, false).is_none();
        let formatted = Obstacle::in_code(code)
            .is_none()
            .then(|| ori_ts_fmt::format(code, &Options { width, compat }));
        Ok(formatted.transpose()?.filter(is_free).unwrap_or(code.into()).into())
    })
}

#[unsafe(no_mangle)]
extern "C" fn explain(width: usize, compat: bool) -> usize {
    with_source(|source| Ok(ori_ts_fmt::explain(source, &Options { width, compat })?.into()))
}

#[unsafe(no_mangle)]
extern "C" fn highlight() -> usize {
    with_source(|source| Ok(highlight::html_fragment(source)?.into()))
}

#[unsafe(no_mangle)]
extern "C" fn syntax_tree() -> usize {
    with_source(|source| Ok(tree::outline(source)?.into()))
}

/// What the project says about the file whose real path is the input: `ignored`, and its
/// `options` or the `error` in its project file, if it has one.
#[unsafe(no_mangle)]
extern "C" fn project() -> usize {
    let path = PathBuf::from(&*String::from_utf8_lossy(&INPUT.take()));
    let ignored = Ignores::new(&host::HostFiles, Rules::Own).excludes(&path, false, &path);
    answer(&match ProjectFiles::new(&host::HostFiles).settings(path.parent().unwrap_or(&path)) {
        Ok(None) => json!({ "ignored": ignored }),
        Ok(Some(settings)) => {
            let Options { width, compat } = settings.options();
            let ending = if settings.line_ending == Some(LineEnding::Keep) { "keep" } else { "lf" };
            let options = json!({ "width": width, "compat": compat, "lineEnding": ending });
            json!({ "ignored": ignored, "options": options })
        }
        Err(error) => json!({ "ignored": ignored, "error": error.to_string() }),
    })
}

/// `compat` is negative if the host leaves it to the project file and the editor.
#[unsafe(no_mangle)]
extern "C" fn server_start(compat: i32) {
    let mut startup = Settings::default();
    startup.compat = (compat >= 0).then_some(compat > 0);
    SERVER.set(Some(Server::new(startup, Box::new(host::HostFiles))));
}

#[unsafe(no_mangle)]
extern "C" fn server_receive() {
    SERVER.with_borrow_mut(|server| server.iter_mut().for_each(|it| it.receive(&INPUT.take())));
}

/// Answers with the text of each message to send, or with `null` if there is no work.
#[unsafe(no_mangle)]
extern "C" fn server_step() -> usize {
    let messages = SERVER.with_borrow_mut(|server| server.as_mut()?.step());
    answer(&json!(messages))
}
