//! The words that a query may use in `#scope_id!`: a name, then words for the pattern's captures.
//!
//! | Capture | Name | Words |
//! |---|---|---|
//! | Begins or ends a scope | `region` | [`Region`] |
//! | | any other | a [`Layout`], and [`ScopeTraits`] |
//! | A scoped softline | `hint` | [`Hints`] |
//! | | a scope's | [`BreakTraits`] |
//!
//! `lint.rs` fails on a word that none of its pattern's captures takes.

use std::{fmt, sync::LazyLock};

use bitflags::Flags;

use crate::{Error, format::query::Argument};

/// How a scope decides which of its break points to take, and how far it indents them.
/// Indentation counts from the line on which the scope starts.
///
/// "All" and "none" below speak of the scope's break points. Of two scopes over the same tokens,
/// the one whose layout is listed first is the outer.
#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) enum Layout {
    /// All or none, indented by its brackets and the indent captures.
    #[default]
    Group,
    /// All or none, one level in.
    Series,
    /// All or none, lined up with the scope if that starts its line and one level in otherwise.
    Clauses,
    /// All if the scope around it is broken, lined up under its first token.
    Align,
    /// None while the text fits on the first line, then all; one level in.
    Spill,
    /// Becomes a `Series` from the first `call` on, given two calls. Otherwise it breaks only if
    /// what follows cannot begin on the line; one level in.
    Chain,
    /// Only if what follows cannot begin on the line, or the scope has already left its first line;
    /// indented as `Clauses`.
    Follow,
    /// Each only if the text up to the next does not fit; one level in. A group becomes one if all
    /// its items are `packed`.
    Fill,
    /// If the rest does not fit, unless an `opens` or `ends_in_list` hint lets it start on the
    /// line.
    Hang,
}

bitflags::bitflags! {
    /// What a query says about a scope, beyond its layout.
    #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
    pub(crate) struct ScopeTraits: u16 {
        /// Its first and last tokens are brackets. It has a break point just inside each, and
        /// indents what is between them.
        const BRACKETS = 1;
        /// On one line there is a space just inside its brackets.
        const SPACED = 1 << 1;
        /// All its own break points are [`BreakTraits::SAFE`].
        const SAFE = 1 << 2;
        /// Absorbs a scope of its name that lies directly inside it and starts where it starts.
        const JOIN_FIRST = 1 << 3;
        /// Absorbs a scope of its name that lies directly inside it and ends where it ends.
        const JOIN_LAST = 1 << 4;
        /// Is measured only as far as the opening of a body with a `block` or `opens` hint.
        const HEADER = 1 << 5;
        /// Breaks if it holds a `heavy` region.
        const HEAVY = 1 << 6;
        /// Its break points exist only where one of the `loose` hints is.
        const PINNED = 1 << 7;
        /// Of two such scopes that start on one line, the inner breaks a level deeper than the
        /// outer.
        const RANKED = 1 << 8;
        /// If it has break points, its first line counts as indented to its first token.
        const MARGIN = 1 << 9;
    }

    /// What a query says about every gap within some tokens.
    #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
    pub(crate) struct Region: u8 {
        /// Nothing breaks, unless something has to.
        const FLAT = 1;
        /// No break is safe, whatever other queries say.
        const UNSAFE = 1 << 1;
        /// See [`ScopeTraits::HEAVY`].
        const HEAVY = 1 << 2;
        /// The break points of the scope that it starts with are [`Hints::ACCEPTED`].
        const ACCEPTED = 1 << 3;
    }

    /// What a query says about a break point. It counts only if the point's scope is around it.
    #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
    pub(crate) struct BreakTraits: u16 {
        /// The compiler accepts a break here. `--compat` takes no other, and a default run warns.
        const SAFE = 1;
        /// Keeps a blank line of the source when broken.
        const BLANK = 1 << 1;
        /// Keeps a blank line of the source, and breaks to do so.
        const PARAGRAPH = 1 << 2;
        /// Comes before a method call in a `Chain`.
        const CALL = 1 << 3;
        /// A last resort, which no other decision counts on. The points of a `Chain` that its
        /// calls leave unused become spare too.
        const SPARE = 1 << 4;
        /// One of two, on either side of a keyword. The first exists only if the body after them is
        /// short or opens on its line, and the second only if not. That one is a level deeper.
        const BODY = 1 << 5;
        /// Text before it is fitted as if the line could end here.
        const STOP = 1 << 6;
        /// Taken whenever the scope around its own is broken, and one level deeper than the others.
        const UNFOLD = 1 << 7;
    }

    /// What a query says about a gap, without making it a break point.
    #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
    pub(crate) struct Hints: u32 {
        // About the group that starts at the next token

        /// The group always breaks.
        const STACK = 1;
        /// The group breaks whenever the scope around it does.
        const UNFOLD = 1 << 1;
        /// The group is indented from the first line of the scope around it, not from its own.
        const OUTDENT = 1 << 2;

        // About the value that follows

        /// A block, whose `{` belongs to this line.
        const BLOCK = 1 << 3;
        /// The value opens on this line and breaks inside.
        const OPENS = 1 << 4;
        /// The value ends in brackets. It may open on this line if it does not fit whole on the
        /// next.
        const ENDS_IN_LIST = 1 << 5;
        /// The value may move to the next line, although its scope is `pinned`.
        const LOOSE = 1 << 6;
        /// `LOOSE` if nothing in it can break.
        const LOOSE_IF_ATOMIC = 1 << 7;
        /// `LOOSE` unless it ends in a `BLOCK`.
        const LOOSE_UNLESS_BLOCK = 1 << 8;
        /// After a `Follow` keyword: it stays on the line only if all of it fits.
        const WHOLE = 1 << 9;
        /// An item that may share its line with others.
        const PACKED = 1 << 10;
        /// A call that, if it is the first of its `Chain`, counts but does not break.
        const RECEIVER = 1 << 11;

        // About the gap

        /// The compiler accepts a break here, although there is no break point.
        const SAFE = 1 << 12;
        /// The compiler rejects a break here even at a `safe` point, unless a comma comes first. It
        /// also rejects the breaks of a group that starts at the next token.
        const UNSAFE = 1 << 13;
        /// Text before it is fitted as if the line could end here.
        const STOP = 1 << 14;
        /// A break here is a blank line.
        const APART = 1 << 15;
        /// Cancels the trailing comma.
        const BARE = 1 << 16;
        /// Lines up the breaks of `Clauses` with a closing bracket that starts the line above.
        const LEVEL = 1 << 17;
        /// Breaks if this line is deeper than the first of the scope around it, and goes back
        /// there.
        const FLUSH = 1 << 18;
        /// A break here gets no warning unless it is `UNSAFE`, although `--compat` writes none.
        const ACCEPTED = 1 << 19;
    }
}

/// A scope's name. A break point belongs to the scope directly around it if their names agree.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Name(u16);

/// Every name: first the three that have a fixed meaning, and then those that the queries make up.
static NAMES: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let used = Argument::all().flat_map(|it| it.text().split_ascii_whitespace().next());
    ["hint", "region", "any"].into_iter().chain(used).collect()
});

impl Name {
    pub const HINT: Self = Self(0);
    pub const REGION: Self = Self(1);
    /// Names a scope that takes the name and words of a break point in it that says how to join.
    pub const ANY: Self = Self(2);

    fn of(word: &str) -> Self {
        Self(NAMES.iter().position(|&name| name == word).unwrap_or_default() as u16)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(NAMES[usize::from(self.0)])
    }
}

/// The argument of a `#scope_id!`. Each capture of its pattern takes the words of its own role.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) struct Id {
    pub name: Name,
    pub layout: Layout,
    pub scope: ScopeTraits,
    pub region: Region,
    pub point: BreakTraits,
    pub hints: Hints,
}

static IDS: LazyLock<Vec<Result<Id, Error>>> =
    LazyLock::new(|| Argument::all().map(|it| Id::parse(it.text())).collect());

impl Id {
    pub fn of(argument: Argument) -> Result<Self, Error> {
        IDS[argument.index()].clone()
    }

    /// Reads the argument of a `#scope_id!`. Its first word is the name, and may be a layout too.
    fn parse(text: &str) -> Result<Self, Error> {
        let mut words = text.split_ascii_whitespace();
        let name = words.next().unwrap_or_default();
        let mut id = Self {
            name: Name::of(name),
            layout: layout_named(name).unwrap_or_default(),
            scope: ScopeTraits::empty(),
            region: Region::empty(),
            point: BreakTraits::empty(),
            hints: Hints::empty(),
        };
        for word in words {
            let known = [
                layout_named(word).map(|layout| id.layout = layout),
                named(word).map(|it| id.scope.insert(it)),
                named(word).map(|it| id.region.insert(it)),
                named(word).map(|it| id.point.insert(it)),
                named(word).map(|it| id.hints.insert(it)),
            ];
            if known.iter().all(Option::is_none) {
                return Err(Error::Bug(format!("`{word}` in a query means nothing")));
            }
        }
        Ok(id)
    }
}

pub(super) fn layout_named(word: &str) -> Option<Layout> {
    Some(match word {
        "series" => Layout::Series,
        "clauses" => Layout::Clauses,
        "align" => Layout::Align,
        "spill" => Layout::Spill,
        "chain" => Layout::Chain,
        "follow" => Layout::Follow,
        "fill" => Layout::Fill,
        "hang" => Layout::Hang,
        _ => return None,
    })
}

pub(super) fn named<F: Flags + Copy>(word: &str) -> Option<F> {
    F::FLAGS.iter().find(|flag| flag.name().eq_ignore_ascii_case(word)).map(|flag| *flag.value())
}

/// Each word of `flags` after a space, as a query spells it.
pub(crate) fn words(flags: impl Flags) -> String {
    flags.iter_names().map(|(name, _)| format!(" {}", name.to_lowercase())).collect()
}
