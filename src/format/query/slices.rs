//! Runs an item that is mostly one long list through the queries a slice at a time.
//!
//! topiary-core holds about a kilobyte for each token, and slows as that outgrows the caches.
//! Each slice is the whole item with most of the list cut out. It keeps a few elements on either
//! side of its share, so every pattern that matches within the share matches as in the whole.

use std::ops::Range;

use tree_sitter::Node;

use crate::{
    Error,
    format::query::{Atom, each_atom},
    source::syntax::{NodeExt, is_comment},
};

/// The size of a share, in bytes.
const SHARE: usize = 8 << 10;
/// No pattern looks at more neighbours than this.
const CONTEXT: usize = 3;

/// As [`each_atom`], for `code`, the text of `item`.
pub(crate) fn each_atom_of(
    item: Node<'_>,
    code: &str,
    mut receive: impl FnMut(Atom) -> Result<(), Error>,
) -> Result<(), Error> {
    let starts = long_list(item);
    if starts.len() <= 4 * CONTEXT {
        return each_atom(code, receive);
    }
    let (head, tail) = (CONTEXT, starts.len() - CONTEXT);
    // What every slice repeats costs no more than its share does.
    let share = SHARE.max(code.len() - (starts[tail] - starts[head]));
    let (mut first, mut from) = (head, 0);
    while first < tail {
        let next = starts.partition_point(|&start| start < starts[first] + share).min(tail);
        let until = if next == tail { usize::MAX } else { starts[next] };
        let kept = starts[head.max(first - CONTEXT)]..starts[tail.min(next + CONTEXT)];
        run_slice(
            code,
            [0..starts[head], kept, starts[tail]..code.len()],
            from..until,
            &mut receive,
        )?;
        (first, from) = (next, until);
    }
    Ok(())
}

/// Gives `receive` the tokens that start within `share`, and the atoms after each.
fn run_slice(
    code: &str,
    pieces: [Range<usize>; 3],
    share: Range<usize>,
    receive: &mut impl FnMut(Atom) -> Result<(), Error>,
) -> Result<(), Error> {
    let slice: String = pieces.iter().map(|piece| &code[piece.clone()]).collect();
    let in_code = |mut offset: usize| {
        for piece in &pieces[..2] {
            if offset < piece.len() {
                return piece.start + offset;
            }
            offset -= piece.len();
        }
        pieces[2].start + offset
    };
    let mut wanted = share.start == 0;
    each_atom(&slice, |mut atom| {
        if let Atom::Token(range) = &mut atom {
            let start = in_code(range.start as usize);
            *range = start as u32..(start + range.len()) as u32;
            wanted = share.contains(&start);
        }
        if wanted { receive(atom) } else { Ok(()) }
    })
}

/// Where the elements start, from the start of `item`, of the node that holds most of it.
fn long_list(item: Node<'_>) -> Vec<usize> {
    let size = item.byte_range().len();
    if size < 4 * SHARE {
        return Vec::new();
    }
    let mut list = item;
    while let Some(most) =
        list.named_children(&mut list.walk()).find(|it| it.byte_range().len() > size / 2)
    {
        list = most;
    }
    if list.tag().is_quoted() {
        return Vec::new();
    }
    let mut cursor = list.walk();
    let elements = list.named_children(&mut cursor).filter(|&element| !is_comment(element));
    elements.map(|element| element.start_byte() - item.start_byte()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slices_give_the_atoms_of_the_whole() {
        let many = |element: fn(usize) -> String| (0..5000).map(element).collect::<String>();
        for code in [
            format!("let $a = f(x: [{}]) + 1;", many(|n| format!("{n}, -{n}, "))),
            format!(
                "@f () -> T = {{\n{}a }}",
                many(|n| format!("if a then {{ b({n}) }} let c = 1\n"))
            ),
            format!("match a {{\n{}}}", many(|n| format!("{n} -> \"text\"\n"))),
            format!("impl T {{ {}}}", many(|n| format!("@m{n} () -> T = {n}; "))),
            format!("type T = | {}Z;", many(|n| format!("V{n}(a: T) | "))),
            format!("if a then b {}else c", many(|n| format!("else if a == {n} then b "))),
        ] {
            let tree = crate::source::syntax::parse_valid(&code).unwrap();
            let item = tree.root_node().child(0).unwrap();
            assert!(long_list(item).len() >= 5000);
            let (mut whole, mut sliced) = (Vec::new(), Vec::new());
            let record = |atoms: &mut Vec<String>, atom: Atom| {
                atoms.push(format!("{atom:?}"));
                Ok(())
            };
            each_atom(&code, |atom| record(&mut whole, atom)).unwrap();
            each_atom_of(item, &code, |atom| record(&mut sliced, atom)).unwrap();
            assert!(whole == sliced, "{}", &code[..40]);
        }
    }
}
