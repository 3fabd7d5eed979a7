//! The info string of a fence: whether it says Ori, and the options that it sets.

use ori_ts_fmt::{Options, project::Settings};

/// Whether `info` says Ori, as `ori`, `ori,no_run`, `ori{1,2}` and Pandoc's `{.ori}` do.
pub fn is_ori(info: &str) -> bool {
    match info.starts_with('{') {
        true => words(info).find(|word| word.starts_with('.')) == Some(".ori"),
        false => words(info).next() == Some("ori"),
    }
}

/// The words `width=40` and `compat` set the options of one block.
pub fn options(info: &str, page: &Options) -> Result<Options, String> {
    let mut options = *page;
    options.compat |= words(info).any(|word| word == "compat");
    if let Some(value) = words(info).find_map(|word| word.strip_prefix("width=")) {
        options.width = Settings::parse_width(value.trim_matches(['"', '\'']))?;
    }
    Ok(options)
}

/// Whether `info` points at lines by number, as `{1,3-4}`, `[1|2]` and `hl_lines="2"` do.
pub fn names_lines(info: &str) -> bool {
    const OPTIONS: [&str; 6] =
        ["hl_lines", "highlight", "emphasize", "data-line", "mark=", "focus="];
    let starts_with_number =
        |text: &str| text.trim_start().starts_with(|it: char| it.is_ascii_digit());
    info.split(['{', '[']).skip(1).any(starts_with_number)
        || words(info).any(|word| OPTIONS.iter().any(|option| word.starts_with(option)))
}

/// Splits `info` at spaces, commas and braces, except within quotes.
fn words(info: &str) -> impl Iterator<Item = &str> {
    let (mut quote, mut previous) = (None, ' ');
    let parts = info.split(move |character| {
        // The `'` of `title=Ada's` opens nothing.
        let opens = character == '"' || character == '\'' && " \t=".contains(previous);
        previous = character;
        match quote {
            Some(open) if open == character => quote = None,
            None if opens => quote = Some(character),
            _ => {}
        }
        quote.is_none() && " \t,{}".contains(character)
    });
    parts.filter(|word| !word.is_empty())
}
