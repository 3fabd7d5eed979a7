//! The language server on a generated project of many files.

use std::{fs, path::Path};

use ori_ts_fmt::LANGUAGE;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{
    Sources,
    client::{Client, position},
    measure::{Pair, median, parse_time, seconds},
    programs, row, time_row,
};

/// Each run parses the whole project several times, so there are fewer than elsewhere.
const RUNS: usize = 3;

/// What one new server took for each piece of work, in seconds, and for memory, in bytes.
struct Run {
    bare_parse: f64,
    start_and_format: f64,
    references: f64,
    rename: f64,
    first_symbols: f64,
    later_symbols: f64,
    memory: f64,
}

pub fn of(file_count: usize) {
    let (root, sources) = (TempDir::new().unwrap(), programs::project_with_imports(file_count));
    for (path, text) in &sources {
        let path = root.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let runs: Vec<Run> = (0..RUNS).map(|_| run(root.path(), &sources)).collect();
    let in_parses = |work: &str, time: fn(&Run) -> f64| {
        let times = median(runs.iter().map(|run| Pair(time(run), run.bare_parse)));
        time_row(&format!("{file_count} files: {work}, in bare parses"), times);
    };
    in_parses("start, open and format", |run| run.start_and_format);
    in_parses("references in ten files", |run| run.references);
    in_parses("rename in ten files", |run| run.rename);
    in_parses("first search for a symbol", |run| run.first_symbols);
    in_parses("each later search", |run| run.later_symbols);
    let memory = runs.iter().map(|run| run.memory).fold(0.0, f64::max);
    row(&format!("{file_count} files: peak memory after all that, MB"), memory / 1e6, "");
}

fn run(root: &Path, sources: &Sources) -> Run {
    let (first_path, first_text) = &sources[0];
    let mut client = Client::start();
    client.uri = format!("file://{}", root.join(first_path).display());
    let start_and_format = seconds(|| {
        client.request("initialize", json!({ "rootUri": format!("file://{}", root.display()) }));
        client.open(first_text);
        client.ask("formatting", json!({}));
    });

    // The first file starts with the function that ten others import and call.
    let at = json!({ "position": position((0, 6)), "newName": "renamed" });
    let references =
        seconds(|| assert_eq!(client.ask("references", at.clone()).as_array().unwrap().len(), 21));
    let rename = seconds(|| {
        assert_eq!(client.ask("rename", at.clone())["changes"].as_object().unwrap().len(), 11)
    });
    let [first_symbols, later_symbols] = ["sha", "shar"].map(|query| {
        seconds(|| {
            let found: Value = client.request("workspace/symbol", json!({ "query": query }));
            assert_eq!(found["result"][0]["name"], "shared");
        })
    });
    let (memory, bare_parse) = (peak_memory(client.process_id()), parse_time(sources, LANGUAGE));
    Run { bare_parse, start_and_format, references, rename, first_symbols, later_symbols, memory }
}

fn peak_memory(process: u32) -> f64 {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let kibibytes = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap();
    kibibytes.parse::<f64>().unwrap() * 1024.0
}
