//! The words that a query may use in `#scope_id!`: a name, then a layout and traits in any order.

use std::cell::RefCell;

use xxhash_rust::xxh3::xxh3_64;

use crate::Error;

/// How a scope decides which of its break points to take, and how far it indents them.
/// Indentation counts from the line on which the scope starts.
///
/// Of two scopes over the same tokens, the one listed first is the outer.
#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) enum Layout {
    /// All or none, indented by the indent captures.
    #[default]
    Group,
    /// A group that breaks only where the next item does not fit. A group becomes one if all its
    /// items are `packed`.
    Fill,
    /// All or none, one level in.
    Series,
    /// All or none, lined up with the scope if that starts its line and one level in otherwise.
    Clauses,
    /// All if the scope around it is broken, lined up under its first token.
    Align,
    /// None while the text fits on the first line, then all; one level in.
    Spill,
    /// A series from the first `call` on, given two calls. Given one, it becomes `Reluctant`.
    Chain,
    /// Only if what follows cannot begin on the line; one level in.
    Reluctant,
    /// As `Reluctant`, or if the scope has already left its first line; indented as `Clauses`.
    Follow,
    /// If the rest does not fit, one level in.
    Drop,
    /// As `Drop`, unless an `opens` or `bracket` hint lets the rest start on the line.
    Hang,
}

bitflags::bitflags! {
    /// What a query says about a scope or a gap, beyond its layout.
    #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
    pub(crate) struct Traits: u32 {
        // Of scopes

        /// Absorbs a scope of its name that lies directly inside it and starts where it starts.
        const JOIN_FIRST = 1;
        /// The same for one that ends where it ends.
        const JOIN_LAST = 1 << 1;
        /// Is measured only as far as the opening of a body with a `BLOCK` or `OPENS` hint.
        const HEADER = 1 << 2;
        /// Breaks if it holds a `HEAVY` scope.
        const LIGHT = 1 << 3;
        const HEAVY = 1 << 4;
        /// Nothing inside it breaks, unless something has to.
        const FLAT = 1 << 5;
        /// `FLAT` under `--compat`.
        const COMPAT_FLAT = 1 << 6;
        /// Its break points exist only where a `LOOSE` hint is.
        const PINNED = 1 << 7;

        // Of break points

        /// Only Annex D breaks here: the compiler cannot parse it, so `--compat` never does.
        /// On a scope, it marks all of the scope's own break points.
        const ANNEX = 1 << 8;
        /// Gives its name, layout and traits to the scope named `any` directly around it.
        const CLAIM = 1 << 9;
        /// Keeps a blank line of the source when broken.
        const BLANK = 1 << 10;
        /// Must break if the source has a blank line here.
        const PARAGRAPH = 1 << 11;
        /// Comes before a method call in a `Chain`.
        const CALL = 1 << 12;
        /// Exists only if the body after the next token is short, or opens on its line.
        const SHORT = 1 << 13;
        /// Exists only if the body after it is not. It is one level deeper than the scope's last.
        const LONG = 1 << 14;

        // Of hints, about the group that starts at the next token

        /// It always breaks.
        const STACK = 1 << 15;
        /// It breaks whenever the scope around it does.
        const UNFOLD = 1 << 16;
        /// Its own break points are all `ANNEX`.
        const HUGS = 1 << 17;
        /// It is indented from the first line of the scope around it, not from its own.
        const OUTDENT = 1 << 18;

        // Of hints, about their own gap

        /// A block follows, and its `{` belongs to this line.
        const BLOCK = 1 << 19;
        /// What follows opens on this line and breaks inside.
        const OPENS = 1 << 20;
        /// What follows ends in brackets, which may open on this line.
        const BRACKET = 1 << 21;
        /// What follows may leave the line of a `PINNED` scope.
        const LOOSE = 1 << 22;
        /// `LOOSE` if nothing in it can break.
        const LOOSE_IF_ATOMIC = 1 << 23;
        /// `LOOSE` unless it ends in a `BLOCK`.
        const LOOSE_UNLESS_BLOCK = 1 << 24;
        /// Cancels any break point here.
        const GLUED = 1 << 25;
        /// Text before it is fitted as if the line could end here.
        const STOP = 1 << 26;
        /// A break here is a blank line.
        const APART = 1 << 27;
        /// The item that follows may share its line with others.
        const PACKED = 1 << 28;
        /// If this is the first call of its `Chain`, it counts but does not break.
        const RECEIVER = 1 << 29;
        /// Cancels the trailing comma.
        const BARE = 1 << 30;
        /// Lines up the breaks of `Clauses` with a closing bracket that starts the line above.
        const LEVEL = 1 << 31;
    }
}

/// A scope's name. A break point belongs to the scope directly around it if their names agree.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) struct Name(u64);

impl Name {
    /// Names a softline that only gives traits to its gap.
    pub const HINT: Self = Self::of("hint");
    /// Names a scope that only gives traits to its tokens, and owns no break point.
    pub const REGION: Self = Self::of("region");
    /// Names a scope that a break point will [claim](Traits::CLAIM).
    pub const ANY: Self = Self::of("any");

    /// FNV-1a, which is quick for short words and usable in a constant.
    const fn of(word: &str) -> Self {
        let (mut hash, mut at) = (0xcbf2_9ce4_8422_2325_u64, 0);
        while at < word.len() {
            hash = (hash ^ word.as_bytes()[at] as u64).wrapping_mul(0x0100_0000_01b3);
            at += 1;
        }
        Self(hash)
    }
}

/// The argument of a `#scope_id!`.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) struct Id {
    pub name: Name,
    pub layout: Layout,
    pub traits: Traits,
}

thread_local! {
    /// The queries have a few dozen ids, which arrive over and over. Sorted by their hashes.
    static PARSED: RefCell<Vec<(u64, Id)>> = const { RefCell::new(Vec::new()) };
}

impl Id {
    pub fn of(text: &str) -> Result<Self, Error> {
        let hash = xxh3_64(text.as_bytes());
        PARSED.with_borrow_mut(|parsed| match parsed.binary_search_by_key(&hash, |it| it.0) {
            Ok(at) => Ok(parsed[at].1),
            Err(at) => Self::parse(text).inspect(|&id| parsed.insert(at, (hash, id))),
        })
    }

    /// The first word is the name, and may be a layout too.
    fn parse(text: &str) -> Result<Self, Error> {
        let mut words = text.split_ascii_whitespace();
        let name = words.next().unwrap_or_default();
        let layout = layout_named(name).unwrap_or_default();
        let mut id = Self { name: Name::of(name), layout, traits: Traits::empty() };
        for word in words {
            match (layout_named(word), trait_named(word)) {
                (Some(layout), _) => id.layout = layout,
                (_, Some(traits)) => id.traits |= traits,
                _ => return Err(Error::Bug(format!("`{word}` in a query means nothing"))),
            }
        }
        Ok(id)
    }
}

fn layout_named(word: &str) -> Option<Layout> {
    Some(match word {
        "series" => Layout::Series,
        "clauses" => Layout::Clauses,
        "align" => Layout::Align,
        "spill" => Layout::Spill,
        "chain" => Layout::Chain,
        "follow" => Layout::Follow,
        "drop" => Layout::Drop,
        "hang" => Layout::Hang,
        _ => return None,
    })
}

fn trait_named(word: &str) -> Option<Traits> {
    use bitflags::Flags;
    let flag = Traits::FLAGS.iter().find(|flag| flag.name().eq_ignore_ascii_case(word))?;
    Some(*flag.value())
}
