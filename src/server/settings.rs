//! The options for each document, from the command line, the project file and the editor.

use std::path::{Path, PathBuf};

use lsp_server::RequestId;
use percent_encoding::percent_decode_str;
use serde_json::Value;

use crate::project::{Files, Ignores, ProjectError, ProjectFiles, Rules, Settings};

/// Where an editor may keep the settings, if not at the top level.
pub const SECTIONS: [&str; 2] = ["ori-ts-fmt", "ori"];

pub struct Configuration {
    startup: Settings,
    editor: Settings,
    pub files: Box<dyn Files>,
    /// Its project file serves documents that are not files.
    root: Option<PathBuf>,
    complaints: Vec<String>,
    /// The last request for the editor's settings, until it is answered.
    pub awaited: Option<RequestId>,
}

impl Configuration {
    pub fn new(startup: Settings, files: Box<dyn Files>) -> Self {
        Self {
            startup,
            editor: Settings::default(),
            files,
            root: None,
            complaints: Vec::new(),
            awaited: None,
        }
    }

    pub fn initialize(&mut self, params: &Value) {
        let root = params["workspaceFolders"][0]["uri"].as_str().or(params["rootUri"].as_str());
        self.root = root.and_then(path_of);
        let options = &params["initializationOptions"];
        self.apply(options);
        if SECTIONS.iter().all(|&section| options[section].is_null()) {
            self.complain_of_unknown_keys(options);
        }
    }

    /// A setting that is absent or invalid keeps its value, and `null` withdraws it.
    pub fn apply(&mut self, settings: &Value) {
        // The section `ori` and the top level may hold settings of other tools too.
        self.complain_of_unknown_keys(&settings[SECTIONS[0]]);
        let is_filled = |it: &&Value| it.as_object().is_some_and(|keys| !keys.is_empty());
        let section =
            SECTIONS.iter().map(|&name| &settings[name]).find(is_filled).unwrap_or(settings);
        match section.get("width").map(|value| (value, Settings::parse_width(&value.to_string()))) {
            Some((Value::Null, _)) => self.editor.width = None,
            Some((_, Ok(width))) => self.editor.width = Some(width),
            Some((_, Err(complaint))) => self.complaints.push(complaint),
            None => {}
        }
        match section.get("compat") {
            Some(value @ (Value::Bool(_) | Value::Null)) => self.editor.compat = value.as_bool(),
            Some(value) => {
                self.complaints.push(format!("`compat` must be true or false, not {value}"))
            }
            None => {}
        }
    }

    fn complain_of_unknown_keys(&mut self, settings: &Value) {
        let keys = settings.as_object().into_iter().flat_map(|it| it.keys());
        let unknown = keys
            .filter(|&key| key != "width" && key != "compat" && !SECTIONS.contains(&key.as_str()));
        let complaint =
            |key| format!("unknown setting `{key}`; the settings are `width` and `compat`");
        self.complaints.extend(unknown.map(complaint));
    }

    /// What was wrong with the editor's settings since the last call.
    pub fn complaints(&mut self) -> impl Iterator<Item = String> + use<> {
        std::mem::take(&mut self.complaints).into_iter()
    }

    /// `None` if the document is not to be formatted. The files are read anew each time, so no
    /// client has to watch them.
    pub fn settings_for(&self, uri: &str) -> Result<Option<Settings>, ProjectError> {
        let files = &*self.files;
        // A host may resolve only what exists, and a new file does not yet.
        let located = |path: PathBuf| Some(files.resolve(path.parent()?).join(path.file_name()?));
        let path = path_of(uri).and_then(located).map(|path| files.resolve(&path));
        if let Some(path) = &path
            && Ignores::new(files, Rules::Own).excludes(path, false, path)
        {
            return Ok(None);
        }
        let directory = path.as_deref().and_then(Path::parent).or(self.root.as_deref());
        let settings =
            match directory.map_or(Ok(None), |it| ProjectFiles::new(files).settings(it))? {
                Some(project) => self.startup.or(project).or(self.editor),
                // Without a project file, `--width` is only a default for the editor's.
                None => Settings { width: self.editor.width, ..Settings::default() }
                    .or(self.startup)
                    .or(self.editor),
            };
        Ok(Some(settings))
    }

    /// Whether formatting would leave the breaks that the compiler rejects.
    pub fn warnings_for(&self, uri: &str) -> Result<bool, ProjectError> {
        Ok(self.settings_for(uri)?.is_some_and(|settings| !settings.options().compat))
    }
}

/// Editors differ in what they escape, so this is as lenient as can be.
pub fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?.split(['?', '#']).next()?;
    let rest = rest.strip_prefix("//localhost").unwrap_or(rest);
    let path = percent_decode_str(
        rest.strip_prefix("//").filter(|it| it.starts_with('/')).unwrap_or(rest),
    );
    let path = path.decode_utf8().ok()?;
    let has_drive = cfg!(windows) && path.as_bytes().get(2) == Some(&b':');
    path.starts_with('/').then(|| PathBuf::from(&path[usize::from(has_drive)..]))
}
