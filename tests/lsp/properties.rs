//! Properties of the answers about names, over the test inputs and the derived programs.

use std::ops::Range;

use fastrand::Rng;
use ori_ts_fmt::{
    Options, format,
    project::{NoFiles, Settings},
    server::Server,
};

use crate::{
    common::{descendants, files_in, generator, parse, seeds},
    *,
};

/// A server in this process with one open text. Names are known by their numbers, which stay the
/// same however the text is spaced.
struct Opened {
    server: Server,
    text: String,
    names: Vec<Range<usize>>,
}

impl Opened {
    fn new(text: &str) -> Self {
        let mut server = Server::new(Settings::default(), Box::new(NoFiles::default()));
        server.handle(br#"{"id":0,"method":"initialize","params":{}}"#);
        let params = json!({ "textDocument": { "uri": "untitled:a", "text": text } });
        let open = json!({ "method": "textDocument/didOpen", "params": params });
        server.handle(open.to_string().as_bytes());
        let tree = parse(text);
        let is_name = |kind| matches!(kind, "identifier" | "type_identifier" | "self");
        let names = descendants(tree.root_node()).into_iter().filter(|it| is_name(it.kind()));
        Self { server, text: text.into(), names: names.map(|it| it.byte_range()).collect() }
    }

    fn position(&self, offset: usize) -> Value {
        let before = &self.text[..offset];
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        position((before.matches('\n').count() as u64, column as u64))
    }

    /// Returns the whole response.
    fn request(&mut self, method: &str, name: usize) -> Value {
        let position = self.position(self.names[name].start);
        // In a pattern, the first letter tells a variant from a variable.
        let is_capitalised = self.text[self.names[name].clone()].starts_with(char::is_uppercase);
        let new_name = if is_capitalised { "Fresh" } else { "fresh" };
        let params = json!({ "textDocument": { "uri": "untitled:a" }, "position": position, "newName": new_name });
        let request =
            json!({ "id": 1, "method": format!("textDocument/{method}"), "params": params });
        serde_json::from_str(&self.server.handle(request.to_string().as_bytes())[0]).unwrap()
    }

    fn ask(&mut self, method: &str, name: usize) -> Value {
        let mut response = self.request(method, name);
        assert!(response["error"].is_null(), "{response} in\n{}", self.text);
        response["result"].take()
    }

    /// The numbers of the names at the locations that `method` gives for each name.
    fn names_found(&mut self, method: &str) -> Vec<Vec<usize>> {
        let starts: Vec<Value> = self.names.iter().map(|name| self.position(name.start)).collect();
        let number = |location: &Value| {
            starts.iter().position(|it| *it == location["range"]["start"]).unwrap()
        };
        let answers: Vec<Value> = (0..starts.len()).map(|name| self.ask(method, name)).collect();
        answers.iter().map(|it| it.as_array().into_iter().flatten().map(number).collect()).collect()
    }

    /// All that the server says of each name, without what only layout decides.
    fn answers(&mut self) -> Vec<String> {
        let (definitions, references) =
            (self.names_found("definition"), self.names_found("references"));
        let tokens = |text: &Value| {
            text.as_str()
                .unwrap_or_default()
                .replace(|it: char| it.is_whitespace() || it == ',', "")
        };
        let answer = |name: usize| {
            let hover = tokens(&self.ask("hover", name)["contents"]["value"]);
            let help = self.ask("signatureHelp", name);
            let signature =
                tokens(&help["signatures"][0]["label"]) + &help["activeParameter"].to_string();
            let completion = self.ask("completion", name);
            // After a line break a new statement can start, so the keywords rightly differ.
            let offered = completion.as_array().unwrap().iter().filter(|it| it["kind"] != 14);
            let offered: Vec<_> = offered.map(|it| it["label"].as_str().unwrap()).collect();
            let spelling = &self.text[self.names[name].clone()];
            format!(
                "{spelling} {:?} {:?} {hover} {signature} {offered:?}",
                definitions[name], references[name]
            )
        };
        (0..definitions.len()).map(answer).collect()
    }
}

/// Each program in two layouts.
fn programs() -> impl Iterator<Item = [String; 2]> {
    let inputs = files_in("tests/inputs").into_iter().map(|(_, text)| {
        // A first format settles the order, and the comments' places, which a hover shows.
        let wide = format(&text, &Options { width: 200, compat: false }).unwrap();
        [format(&wide, &Options { width: 1, compat: false }).unwrap(), wide]
    });
    let derived = seeds().map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let program = generator::program(&mut rng);
        [generator::scattered(&program, &mut rng), generator::plain(&program)]
    });
    inputs.chain(derived.filter(|[scattered, _]| !has_name_joined_to_a_word(scattered)))
}

/// The grammar reads `use a { b asc }` as an alias. To the compiler and an editor `asc` is one word.
fn has_name_joined_to_a_word(text: &str) -> bool {
    let is_word = |it: char| it.is_ascii_alphanumeric() || it == '_';
    Opened::new(text).names.iter().any(|name| text[..name.start].ends_with(is_word))
}

#[test]
fn every_answer_is_the_same_however_the_code_is_spaced() {
    for [first, second] in programs() {
        let (of_first, of_second) = (Opened::new(&first).answers(), Opened::new(&second).answers());
        assert_eq!(of_first.len(), of_second.len());
        for (a, b) in of_first.iter().zip(&of_second) {
            assert_eq!(a.replace('|', ""), b.replace('|', ""), "in\n{first}\nand\n{second}");
        }
    }
}

#[test]
fn a_name_is_a_reference_of_exactly_the_definitions_that_it_leads_to() {
    let mut uses_seen = 0;
    for [text, _] in programs() {
        let mut opened = Opened::new(&text);
        let (definitions, references) =
            (opened.names_found("definition"), opened.names_found("references"));
        for &definition in definitions.iter().flatten() {
            assert!(definitions[definition].contains(&definition), "{definition} in\n{text}");
            let leading =
                (0..definitions.len()).filter(|&name| definitions[name].contains(&definition));
            let leading: Vec<usize> = leading.collect();
            // The clauses of a function share their references, and a pun has two definitions.
            assert_eq!(references[definition], leading, "of name {definition} in\n{text}");
            uses_seen += leading.len() - 1;
        }
    }
    assert!(uses_seen > 100);
}

#[test]
fn a_rename_to_a_fresh_name_leaves_valid_code_and_captures_nothing() {
    let mut renames = 0;
    for [text, _] in programs() {
        // Formatting writes the comma of `{ $a ..}`, without which `{ a: $b ..}` would be a range.
        let text = format(&text, &Options::default()).unwrap();
        let mut opened = Opened::new(&text);
        for name in 0..opened.names.len() {
            // Without such a word, the code around it may rightly be read in another way.
            let spelling = &text[opened.names[name].clone()];
            if ["block", "capset", "handler", "max", "try", "with"].contains(&spelling) {
                continue;
            }
            let response = opened.request("rename", name);
            let reason = response["error"]["message"].as_str().unwrap_or_default();
            assert!(
                !reason.contains("panicked") && !reason.contains("clash"),
                "{reason} in\n{text}"
            );
            if let Some(edits) = response["result"]["changes"].get("untitled:a") {
                assert!(!parse(&apply(&text, edits)).root_node().has_error(), "{edits} in\n{text}");
                renames += 1;
            }
        }
    }
    assert!(renames > 100);
}
