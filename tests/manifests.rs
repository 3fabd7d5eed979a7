//! Every package of this repository has the crate's version.

use std::{fs, path::Path};

#[test]
fn the_versions_are_equal() {
    for manifest in [
        "editors/vscode/package-lock.json",
        "editors/vscode/package.json",
        "editors/zed/extension.toml",
        "package.json",
        "pyproject.toml",
        "tree-sitter.json",
        "web/package/package.json",
    ] {
        let text =
            fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(manifest)).unwrap();
        let version = match manifest.ends_with(".json") {
            true => {
                let json: serde_json::Value = serde_json::from_str(&text).unwrap();
                json.get("metadata").unwrap_or(&json)["version"].as_str().map(str::to_owned)
            }
            false => text
                .lines()
                .find_map(|line| Some(line.strip_prefix("version = ")?.replace('"', ""))),
        };
        assert_eq!(version.as_deref(), Some(env!("CARGO_PKG_VERSION")), "{manifest}");
    }
}
