//! The project file.

use std::{
    collections::HashMap,
    ffi::OsString,
    fmt,
    io::ErrorKind,
    path::{Path, PathBuf},
};

use toml::de::{DeTable, DeValue};

use super::Files;
use crate::{Edit, Error, Options, Position, decode, with_line_ends_of};

/// The name of the project file.
pub const PROJECT_FILE: &str = ".orifmt.toml";

/// The line of the project file that keeps every result within what the compiler can parse.
pub const COMPAT_LINE: &str = "compat = true";

/// The line of the project file that keeps the line ends of each file.
pub const KEEP_LINE: &str = "line-ending = \"keep\"";

/// What the lines of a formatted file end in.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum LineEnding {
    /// `\n`.
    #[default]
    Lf,
    /// What its first line ended in before.
    Keep,
}

impl LineEnding {
    /// `formatted` is the result of formatting `source`.
    pub fn apply(self, source: &str, formatted: String) -> String {
        match self {
            Self::Lf => formatted,
            Self::Keep => with_line_ends_of(source, &formatted).into_owned(),
        }
    }
}

/// What one source of settings says. It may leave any of them to the next.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// As [`Options::width`].
    pub width: Option<usize>,
    /// As [`Options::compat`].
    pub compat: Option<bool>,
    /// The key `line-ending`.
    pub line_ending: Option<LineEnding>,
}

impl Settings {
    /// Reads a width, wherever it was written.
    ///
    /// # Errors
    ///
    /// A sentence that says what a width must be.
    pub fn parse_width(written: &str) -> Result<usize, String> {
        let width = written.parse().ok().filter(|&width| width > 0);
        width.ok_or_else(|| format!("`width` must be a whole number from 1, not {written}"))
    }

    /// These, and `weaker` for what they leave open.
    #[must_use]
    pub fn or(self, weaker: Self) -> Self {
        Self {
            width: self.width.or(weaker.width),
            compat: self.compat.or(weaker.compat),
            line_ending: self.line_ending.or(weaker.line_ending),
        }
    }

    /// These, and the defaults for what they leave open.
    pub fn options(self) -> Options {
        let Options { width, compat } = Options::default();
        Options { width: self.width.unwrap_or(width), compat: self.compat.unwrap_or(compat) }
    }
}

/// Why a project file cannot be used.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct ProjectError {
    /// The project file.
    pub path: PathBuf,
    /// What is wrong. It starts with `line:column: ` if it is about a place.
    pub cause: String,
}

impl fmt::Display for ProjectError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let space = if self.cause.starts_with(|it: char| it.is_ascii_digit()) { "" } else { " " };
        write!(f, "{}:{space}{}", self.path.display(), self.cause)
    }
}

impl std::error::Error for ProjectError {}

/// Finds the project file of each directory, and reads each once.
pub struct ProjectFiles<'f> {
    files: &'f dyn Files,
    by_directory: HashMap<OsString, Result<Option<Settings>, ProjectError>>,
}

impl<'f> ProjectFiles<'f> {
    /// Nothing is read until it is needed.
    pub fn new(files: &'f dyn Files) -> Self {
        Self { files, by_directory: HashMap::new() }
    }

    /// The settings of the nearest project file in `directory` or above it, if there is one.
    ///
    /// # Errors
    ///
    /// If that file cannot be read, or has an unknown key or a bad value.
    pub fn settings(&mut self, directory: &Path) -> Result<Option<Settings>, ProjectError> {
        if let Some(known) = self.by_directory.get(directory.as_os_str()) {
            return known.clone();
        }
        let path = directory.join(PROJECT_FILE);
        let found = match self.files.read(&path) {
            Ok(bytes) => parse(&bytes).map(Some).map_err(|cause| ProjectError { path, cause }),
            // Nothing can be told about a directory that may not be searched.
            Err(error) if error.kind() == ErrorKind::NotFound || !self.files.exists(&path) => {
                directory.parent().map_or(Ok(None), |parent| self.settings(parent))
            }
            Err(error) => Err(ProjectError { path, cause: format!("cannot read: {error}") }),
        };
        self.by_directory.insert(directory.into(), found.clone());
        found
    }
}

fn parse(bytes: &[u8]) -> Result<Settings, String> {
    let text = decode(bytes).map_err(|error: Error| error.to_string())?;
    let at = |offset| Position::of(&text, text.floor_char_boundary(offset));
    let table = DeTable::parse(&text).map_err(|error| {
        let place = at(error.span().map_or(0, |span| span.start));
        let line = text.lines().nth(place.line - 1).unwrap_or_default().trim();
        format!("{place}: {}, in `{}`", error.message(), &line[..line.floor_char_boundary(60)])
    })?;
    let mut entries: Vec<_> = table.get_ref().iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);

    let mut settings = Settings::default();
    for (key, value) in entries {
        let (place, name) = (at(key.span().start), key.get_ref());
        let written = describe(value.get_ref(), &text[value.span()]);
        let bad = |wanted| format!("{place}: `{name}` must be {wanted}, not {written}");
        match &**name {
            "width" => {
                // TOML has `0x50` and `1_000` too.
                let integer = value.get_ref().as_integer();
                let number = integer
                    .and_then(|number| u64::from_str_radix(number.as_str(), number.radix()).ok());
                let width = Settings::parse_width(
                    &number.map_or(written.into(), |number| number.to_string()),
                );
                settings.width = Some(width.map_err(|cause| format!("{place}: {cause}"))?);
            }
            "compat" => {
                settings.compat =
                    Some(value.get_ref().as_bool().ok_or_else(|| bad("true or false"))?)
            }
            "line-ending" => {
                settings.line_ending = Some(match value.get_ref().as_str() {
                    Some("lf") => LineEnding::Lf,
                    Some("keep") => LineEnding::Keep,
                    _ => return Err(bad("\"lf\" or \"keep\"")),
                });
            }
            _ => {
                return Err(format!(
                    "{place}: unknown key `{name}`; the keys are `width`, `compat` and `line-ending`"
                ));
            }
        }
    }
    Ok(settings)
}

/// The edit that makes the text of a project file say `compat = true`. It keeps all else as it is.
pub(crate) fn compat_edit(text: &str) -> Edit {
    let table = DeTable::parse(text).ok();
    match table.as_ref().and_then(|table| table.get_ref().get("compat")) {
        Some(value) => Edit { range: value.span(), text: "true".into() },
        None => {
            let ends_last_line = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
            let line = format!("{ends_last_line}{COMPAT_LINE}\n");
            Edit { range: text.len()..text.len(), text: with_line_ends_of(text, &line).into() }
        }
    }
}

fn describe<'t>(value: &DeValue<'_>, written: &'t str) -> &'t str {
    match value {
        DeValue::Array(_) => "an array",
        DeValue::Table(_) => "a table",
        _ => written,
    }
}
