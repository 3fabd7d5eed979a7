//! The options for each document, from the command line, the project file and the editor.

use std::path::{Path, PathBuf};

use lsp_server::RequestId;
use serde_json::Value;

use super::uri::path_of;
use crate::project::{Files, Ignores, PROJECT_FILE, ProjectError, ProjectFiles, Rules, Settings};

/// Where an editor may keep the settings, if not at the top level.
pub const SECTIONS: [&str; 2] = ["ori-ts-fmt", "ori"];

pub struct Configuration {
    startup: Settings,
    editor: Settings,
    pub files: Box<dyn Files>,
    /// The folders that the editor has open. The first one's project file serves documents that are
    /// not files.
    pub folders: Vec<PathBuf>,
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
            folders: Vec::new(),
            complaints: Vec::new(),
            awaited: None,
        }
    }

    pub fn initialize(&mut self, params: &Value) {
        self.folders = paths_of_folders(&params["workspaceFolders"]).collect();
        if self.folders.is_empty() {
            self.folders.extend(params["rootUri"].as_str().and_then(path_of));
        }
        let options = &params["initializationOptions"];
        self.apply(options);
        if SECTIONS.iter().all(|&section| options[section].is_null()) {
            self.complain_of_unknown_keys(options);
        }
    }

    /// `event` lists the folders that the editor has added and removed.
    pub fn change_folders(&mut self, event: &Value) {
        let removed: Vec<PathBuf> = paths_of_folders(&event["removed"]).collect();
        self.folders.retain(|folder| !removed.contains(folder));
        self.folders.extend(paths_of_folders(&event["added"]));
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

    /// There are none if the document is not to be formatted. The files are read anew each time, so no
    /// client has to watch them.
    pub fn settings_for(&self, uri: &str) -> Result<Option<Settings>, ProjectError> {
        let files = &*self.files;
        let path = self.real_path_of(uri);
        if let Some(path) = &path
            && Ignores::new(files, Rules::Own).excludes(path, false, path)
        {
            return Ok(None);
        }
        let directory = self.directory_of(path.as_deref());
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

    /// The project file in which `compat = true` would reach a document: the nearest one, or else a
    /// new one at the top of its project. There is none if a flag would win over it.
    pub fn project_file_for_compat(&self, uri: &str) -> Option<PathBuf> {
        let (given, real) = (path_of(uri), self.real_path_of(uri));
        let holder_of = |path: &Option<PathBuf>, name: &str| {
            let mut above = self.directory_of(path.as_deref())?.ancestors();
            above.find(|it| self.files.exists(&it.join(name))).map(Path::to_owned)
        };
        let directory =
            self.directory_of(given.as_deref()).filter(|_| self.startup.compat.is_none())?;
        let folder = self.folders.iter().filter(|it| directory.starts_with(it)).min().cloned();
        // The editor knows a file by the path that it gave, so a link stays where both lead to one file.
        let existing = holder_of(&real, PROJECT_FILE).map(|real| {
            holder_of(&given, PROJECT_FILE)
                .filter(|it| self.files.resolve(it) == real)
                .unwrap_or(real)
        });
        let top = existing.or(folder).or_else(|| holder_of(&given, ".git"));
        Some(top.as_deref().unwrap_or(directory).join(PROJECT_FILE))
    }

    fn real_path_of(&self, uri: &str) -> Option<PathBuf> {
        // A host may resolve only what exists, and a new file does not yet.
        let path = path_of(uri)?;
        Some(self.files.resolve(&self.files.resolve(path.parent()?).join(path.file_name()?)))
    }

    /// Where the search for the project file of a document starts. `path` is the document's.
    fn directory_of<'p>(&'p self, path: Option<&'p Path>) -> Option<&'p Path> {
        path.and_then(Path::parent).or(self.folders.first().map(PathBuf::as_path))
    }
}

fn paths_of_folders(folders: &Value) -> impl Iterator<Item = PathBuf> {
    folders.as_array().into_iter().flatten().filter_map(|folder| path_of(folder["uri"].as_str()?))
}
