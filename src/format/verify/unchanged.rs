//! Leaves out of verification the runs of declarations that a result has letter for letter. That
//! spares a rewrite of many files a tenth of its time, and a save after one edit nearly all.

use std::ops::Range;

use memchr::memmem;
use tree_sitter::Node;

use crate::{
    format::outline::Section,
    source::syntax::{is_comment, text_of},
};

/// How far formatting may shift an item, in bytes, for it still to be found unchanged.
const DRIFT: usize = 512;

/// The top-level `nodes` of `source` that are still to be compared, and the text of `output` that
/// they must match. The first and last of each run stay in both, to show that no boundary has moved
/// and that nothing has passed the run.
pub(super) fn leave_out<'t>(
    source: &str,
    nodes: &[Node<'t>],
    output: &str,
) -> (Vec<Node<'t>>, String) {
    let items: Vec<_> = (0..nodes.len()).filter(|&at| !is_comment(nodes[at])).collect();
    let mut same = Same { source: 0..common_length(source, output), output_start: 0 };
    let placed = items.into_iter().map(|index| {
        let section = Section::of(nodes[index]);
        let may_leave_out = matches!(section, Section::Constant | Section::Declaration)
            && same.reach(nodes[index], source, output);
        Placed { index, section, same: may_leave_out.then(|| same.clone()) }
    });
    let placed: Vec<Placed> = placed.collect();

    let (mut left, mut text) = (Vec::new(), String::new());
    let (mut nodes_done, mut output_done) = (0, 0);
    for run in placed.chunk_by(|a, b| a.section == b.section && a.same == b.same) {
        if let [Placed { index: first, same: Some(same), .. }, _, .., Placed { index: last, .. }] =
            run
        {
            left.extend(&nodes[nodes_done..=*first]);
            text.extend([&output[output_done..same.in_output(nodes[*first].end_byte())], "\n"]);
            (nodes_done, output_done) = (*last, same.in_output(nodes[*last].start_byte()));
        }
    }
    left.extend(&nodes[nodes_done..]);
    (left, text + &output[output_done..])
}

/// A top-level item, and where the output has it unchanged.
struct Placed {
    /// Its index among the top-level nodes.
    index: usize,
    section: Section,
    /// The stretch that holds it, if it may be left out.
    same: Option<Same>,
}

/// A stretch of bytes that both texts have.
#[derive(Clone, PartialEq)]
struct Same {
    source: Range<usize>,
    output_start: usize,
}

impl Same {
    fn in_output(&self, offset: usize) -> usize {
        self.output_start + offset - self.source.start
    }

    /// Whether this stretch holds `item`. If the item lies past it and the output has the item's
    /// text nearby, this first becomes the stretch that starts there.
    fn reach(&mut self, item: Node<'_>, source: &str, output: &str) -> bool {
        if item.start_byte() < self.source.end {
            return item.end_byte() <= self.source.end;
        }
        // It is looked for about where it would be if nothing had moved.
        let (text, expected) = (text_of(item, source), self.in_output(item.start_byte()));
        let from = self.in_output(self.source.end).max(expected.saturating_sub(DRIFT));
        let near = output.as_bytes().get(from..output.len().min(expected + DRIFT + text.len()));
        let Some(at) = near.and_then(|near| memmem::find(near, text.as_bytes())) else {
            return false;
        };
        let (start, output_start) = (item.start_byte(), from + at);
        let length = common_length(&source[start..], &output[output_start..]);
        *self = Self { source: start..start + length, output_start };
        true
    }
}

fn common_length(a: &str, b: &str) -> usize {
    a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()
}
