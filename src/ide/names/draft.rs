//! Half-typed code has no useful tree. So the resolver is given a *draft*: a copy of the file in
//! which the declaration at the cursor is cut short and then finished with made-up code.

use std::{
    cell::{OnceCell, RefCell},
    ops::Range,
    rc::Rc,
};

use super::Module;
use crate::source::{
    syntax::{self, Unfinished, lexemes},
    text::{line_start, line_starts},
};

/// It is capitalised, so that in a pattern it is a variant wherever one can stand.
const MADE_UP_NAME: &str = "MadeUpName";

/// The text of a draft, which is the file's with one part replaced.
pub(super) struct Splice {
    pub text: String,
    /// The bytes of the file that were replaced.
    removed: Range<usize>,
    inserted_length: usize,
}

impl Splice {
    pub fn offset_in_file(&self, offset: usize) -> usize {
        match offset.checked_sub(self.removed.start + self.inserted_length) {
            Some(past_insertion) => self.removed.end + past_insertion,
            None => offset.min(self.removed.start),
        }
    }
}

/// What a module remembers, so that a search through a broken declaration drafts it only once.
#[derive(Default)]
pub(super) struct Drafts {
    broken_declarations: OnceCell<Vec<Range<usize>>>,
    /// The last draft, with the bytes of the file whose names it can resolve.
    last: RefCell<Option<(Range<usize>, Rc<Module>)>>,
}

/// A draft with a made-up name at the cursor. Its tree shows what kind of name can stand there.
pub(crate) struct Draft {
    pub module: Rc<Module>,
    pub made_up_name: Range<usize>,
}

impl Module {
    /// A module in which the declaration that holds `name` is whole, at least as far as that name.
    pub(super) fn draft_for_name(self: &Rc<Self>, name: &Range<usize>) -> Rc<Self> {
        let Some(broken) = self.broken_declaration_at(name.start) else { return self.clone() };
        if let Some((serves, draft)) = &*self.drafts.last.borrow()
            && serves.contains(&name.start)
        {
            return draft.clone();
        }
        // The cut is where the parser stops, since what follows a name can change its meaning.
        let before = Unfinished::new(&self.text()[broken.start..name.start]);
        let taken = before.length_taken(&self.text()[name.start..broken.end.max(name.end)]);
        let cut = taken.map(|taken| name.start + taken).filter(|&cut| cut >= name.end);
        let Some(cut) = cut else { return self.clone() };
        let draft = self.cut_and_finish(broken, cut, "").unwrap_or_else(|| self.clone());
        // A module that held itself would never be freed.
        if !Rc::ptr_eq(&draft, self) {
            self.drafts.last.replace(Some((name.start..cut, draft.clone())));
        }
        draft
    }

    /// A module in which the declaration that holds the cursor is whole.
    pub fn draft_for_cursor(self: &Rc<Self>, cursor: usize) -> Rc<Self> {
        let last_token = self.text()[..cursor].trim_ascii_end().len().saturating_sub(1);
        let broken = self.broken_declaration_at(last_token);
        broken
            .and_then(|it| self.keep_rest_or_cut(it, cursor..cursor, ""))
            .unwrap_or_else(|| self.clone())
    }

    /// Puts a made-up name in place of the bytes `word`, which may be empty.
    pub fn with_made_up_name(self: &Rc<Self>, word: &Range<usize>) -> Option<Draft> {
        let module =
            self.keep_rest_or_cut(self.declaration_around(word), word.clone(), MADE_UP_NAME)?;
        Some(Draft { module, made_up_name: word.start..word.start + MADE_UP_NAME.len() })
    }

    /// The code from the start of the declaration up to `word`, for asking what can follow it.
    pub fn code_before(&self, word: &Range<usize>) -> Unfinished {
        Unfinished::new(&self.text()[self.declaration_around(word).start..word.start])
    }

    /// Replaces `word` with `name`. The rest of the declaration stays if it then parses, and is cut if not.
    fn keep_rest_or_cut(
        &self,
        declaration: Range<usize>,
        word: Range<usize>,
        name: &str,
    ) -> Option<Rc<Self>> {
        let before = &self.text()[declaration.start..word.start];
        let after = &self.text()[word.end..declaration.end.max(word.end)];
        // An element that is being typed in front of another one may lack its comma, or be empty.
        let filler = name.is_empty().then(|| MADE_UP_NAME.to_owned());
        for typed in [name.to_owned(), format!("{name},")].into_iter().chain(filler) {
            if syntax::parse_healthy(&format!("{before}{typed}{after}")).is_some() {
                return self.spliced(word, &typed);
            }
        }
        self.cut_and_finish(declaration.start..declaration.end.max(word.end), word.start, name)
    }

    /// Replaces the rest of `declaration` from `cut` on with `name` and whatever finishes it. In a
    /// block the later methods stay, since `self.` must find them.
    fn cut_and_finish(
        &self,
        declaration: Range<usize>,
        cut: usize,
        name: &str,
    ) -> Option<Rc<Self>> {
        let code = Unfinished::new(&format!("{}{name}", &self.text()[declaration.start..cut]));
        let next_method = next_method(self.text(), cut..declaration.end);
        let (ending, end) = match next_method.filter(|_| code.is_in_braces()) {
            Some(next_method) => (code.ending_of_member(), next_method),
            None => (code.ending(), declaration.end.max(cut)),
        };
        self.spliced(cut..end, &format!("{name}{ending}\n"))
    }

    fn spliced(&self, removed: Range<usize>, inserted: &str) -> Option<Rc<Self>> {
        let (mut text, mut tree) = (self.text().to_owned(), self.tree.clone());
        syntax::edit(&mut tree, &text, removed.clone(), inserted);
        text.replace_range(removed.clone(), inserted);
        let tree = syntax::parse(&text, Some(&tree)).ok()?;
        let splice = Splice { text, removed, inserted_length: inserted.len() };
        Some(Self::with_splice(self.file.clone(), tree, Some(splice)))
    }

    /// The bytes from the start of the declaration that `word` may go on with, to the end of the one
    /// that holds it. They differ if the word starts a line, as an `else` that is being typed may.
    fn declaration_around(&self, word: &Range<usize>) -> Range<usize> {
        let extent = |offset: usize| {
            let node = self.top_level_at(offset)?;
            Some(self.broken_declaration_at(node.start_byte()).unwrap_or(node.byte_range()))
        };
        let before = word.start.checked_sub(1).and_then(extent);
        let holder = extent(word.start);
        before.map_or(0, |it| it.start)..holder.map_or(word.end, |it| it.end.max(word.end))
    }

    fn broken_declaration_at(&self, offset: usize) -> Option<Range<usize>> {
        if !self.root().has_error() {
            return None;
        }
        let find = || syntax::broken_declarations(self.text(), &self.tree);
        let all = self.drafts.broken_declarations.get_or_init(find);
        let broken = all.get(all.partition_point(|it| it.end <= offset))?;
        broken.contains(&offset).then(|| broken.clone())
    }
}

/// Where the first indented line within `range` starts that declares a method.
fn next_method(text: &str, range: Range<usize>) -> Option<usize> {
    let later_lines = line_starts(text.get(range.clone())?).skip(1).map(|it| range.start + it);
    later_lines.into_iter().find(|&line| {
        let code = text[line..].trim_start_matches([' ', '\t']);
        let is_indented = code.len() < text.len() - line;
        let name = code.strip_prefix("pub ").unwrap_or(code).strip_prefix('@');
        is_indented && name.is_some_and(|name| name.starts_with(char::is_alphabetic))
    })
}

/// Whether a name at `offset` would be code, and not a part of a comment or a literal.
pub(crate) fn is_code(module: &Module, offset: usize) -> bool {
    let line = line_start(module.text(), offset);
    let start = module.top_level_at(offset).map_or(line, |it| it.start_byte().min(line));
    let typed = format!("{} x", &module.text()[start..offset]);
    lexemes(&typed).last().is_some_and(|last| last.start == typed.len() - 1)
}
