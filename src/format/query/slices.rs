//! Runs an item that is mostly one long list through the queries a slice at a time.
//!
//! topiary-core holds about a kilobyte for each token, and slows as that outgrows the caches:
//! whole, a list of 1 MB takes over twice the time and memory.
//!
//! Each slice is the whole item with most of the list cut out. Its *share* is the part of the list
//! whose atoms are taken from it. It keeps a few more elements on either side of its share, so
//! every pattern matches there as it would in the whole item.

use std::ops::Range;

use tree_sitter::Node;

use super::{Atom, Shape, remembered_atoms};
use crate::{
    Error,
    source::syntax::{NodeExt, is_comment},
};

/// The size of a share, in bytes of the shape.
const SHARE: usize = 4 << 10;
/// No pattern looks at more neighbours than this.
const CONTEXT: usize = 3;

type Receiver<'r> = dyn FnMut(Atom) -> Result<(), Error> + 'r;

/// Gives `receive` the atoms of `shape`, which is that of `item`.
pub(super) fn each_atom(
    item: Node<'_>,
    shape: &Shape,
    receive: &mut Receiver<'_>,
) -> Result<(), Error> {
    let (code, starts) = (&shape.text, long_list(item, shape));
    if starts.len() <= 4 * CONTEXT {
        return remembered_atoms(code)?.iter().cloned().try_for_each(receive);
    }
    let (head, tail) = (CONTEXT, starts.len() - CONTEXT);
    // What every slice repeats costs no more than its share does.
    let share = SHARE.max(code.len() - (starts[tail] - starts[head]));
    let (mut first, mut from) = (head, 0);
    while first < tail {
        let next = starts.partition_point(|&start| start < starts[first] + share).min(tail);
        let until = if next == tail { usize::MAX } else { starts[next] };
        let kept = starts[head.max(first - CONTEXT)]..starts[tail.min(next + CONTEXT)];
        run_slice(code, [0..starts[head], kept, starts[tail]..code.len()], from..until, receive)?;
        (first, from) = (next, until);
    }
    Ok(())
}

/// Runs the queries on the `pieces` of `code` joined together. It gives `receive` the tokens that
/// start within `share`, and the atoms after each.
fn run_slice(
    code: &str,
    pieces: [Range<usize>; 3],
    share: Range<usize>,
    receive: &mut Receiver<'_>,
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
    remembered_atoms(&slice)?.iter().cloned().try_for_each(|mut atom| {
        if let Atom::Token(range) = &mut atom {
            let start = in_code(range.start as usize);
            *range = start as u32..(start + range.len()) as u32;
            wanted = share.contains(&start);
        }
        if wanted { receive(atom) } else { Ok(()) }
    })
}

/// Finds the innermost node that holds over half of `item`, and returns where in `shape` each of
/// its elements starts. A short item gives nothing.
fn long_list(item: Node<'_>, shape: &Shape) -> Vec<usize> {
    let size = item.byte_range().len();
    if shape.text.len() < 4 * SHARE {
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
    elements.map(|element| shape.place_of(element.start_byte())).collect()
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
            let shape = Shape::of(item, &code);
            assert!(long_list(item, &shape).len() >= 5000);
            let mut sliced = Vec::new();
            let mut record = |atom| {
                sliced.push(atom);
                Ok(())
            };
            each_atom(item, &shape, &mut record).unwrap();
            let whole = remembered_atoms(&shape.text).unwrap().to_vec();
            assert!(whole == sliced, "{}", &code[..40]);
        }
    }
}
