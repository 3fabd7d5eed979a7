//! Text that does not parse: source files with a mistake, and manuals full of fragments.

use std::path::PathBuf;

use ori_ts_fmt::{Options, format, format_if_valid};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::{
    Bench, RUNS, Sources, bytes, in_parses,
    measure::{Usage, least, paired, seconds},
    row, time_row,
};

impl Bench {
    /// Each file without one of its brackets, commas or `=`.
    pub fn broken(&self) -> Sources {
        let mut rng = fastrand::Rng::with_seed(0);
        let damage = |(path, text): &(PathBuf, String)| {
            let places: Vec<_> =
                text.match_indices(['(', ')', ',', '=']).map(|(at, _)| at).collect();
            let damaged = (0..9)
                .filter_map(|_| rng.choice(&places))
                .map(|&at| [&text[..at], &text[at + 1..]].concat());
            let mut invalid =
                damaged.filter(|text| format_if_valid(text, &Options::default()) == Ok(None));
            Some((path.clone(), invalid.next()?))
        };
        self.sources.iter().filter_map(damage).collect()
    }

    pub fn messages(&self) {
        let broken = self.broken();
        let explain_all = || {
            broken.iter().for_each(|(_, text)| assert!(format(text, &Options::default()).is_err()))
        };
        let work = format!("Messages for {} broken files, in bare parses", broken.len());
        in_parses(&work, &self.sources, || seconds(explain_all));
    }

    pub fn markdown(&self, pages: &Sources) {
        self.write("pages", pages);
        self.write("sources", &self.sources);
        let cold = |directory| {
            Usage::on_cores(1, self.formatter(&["--check", "--no-cache", "--markdown", directory]))
                .cpu
        };
        let code = pages.iter().map(|(_, page)| ori_bytes(page)).sum::<usize>() as f64;
        let costs =
            paired(RUNS, || cold("pages") / code, || cold("sources") / bytes(&self.sources));
        let detail = format!("{:.2} MB of Ori in {} pages", code / 1e6, pages.len());
        row("A byte of Ori in Markdown against one of source, CPU", costs.ratio(), &detail);

        Usage::of(self.formatter(&["--markdown", "pages"]));
        let warm =
            || least(5, || Usage::of(self.formatter(&["--check", "--markdown", "pages"])).cpu);
        time_row("Markdown, warm against cold, CPU", paired(RUNS, warm, || cold("pages")));
    }
}

fn ori_bytes(page: &str) -> usize {
    let mut in_ori = false;
    let code = Parser::new(page).map(|event| match event {
        Event::Text(text) if in_ori => text.len(),
        event => {
            in_ori = matches!(event, Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if &*info == "ori");
            0
        }
    });
    code.sum()
}
