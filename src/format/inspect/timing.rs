//! Times the stages of formatting one by one, for the benchmark.

use std::time::{Duration, Instant};

use crate::{
    Error, Options,
    format::{
        outline::Outline,
        query::{each_atom, forget_shapes},
        run::file::{Schedule, lay_out_file},
        verify::Expected,
    },
    source::syntax,
};

/// How long parsing, the queries, layout and verification take for `source`, in that order. The
/// queries start with no shape known.
pub fn time_stages(source: &str, options: &Options) -> Result<[Duration; 4], Error> {
    let (tree, parse) = timed(|| syntax::parse_valid(source))?;
    let outline = Outline::new(source, &tree);
    forget_shapes();
    let mut items = outline.items.iter();
    let ((), query) =
        timed(|| items.try_for_each(|item| each_atom(item.node, source, |_| Ok(()))))?;

    forget_shapes();
    let lay_out = || lay_out_file(&Outline::new(source, &tree), options, &mut Schedule::Threads(1));
    let (formatted, with_query) = timed(lay_out)?;
    let ((), verification) = timed(|| match formatted.text == source {
        true => Ok(()),
        false => Expected::of(source, &outline.top_level, &formatted.text).verify(),
    })?;
    Ok([parse, query, with_query.saturating_sub(query), verification])
}

fn timed<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<(T, Duration), Error> {
    let start = Instant::now();
    Ok((work()?, start.elapsed()))
}
