//! Moves runs of tokens within a document. The separators and gaps between them stay in place.

use std::ops::Range;

use super::{Document, Token};

/// A new order for the items of one list.
pub(crate) struct Permutation {
    /// The tokens of each item, in source order.
    pub items: Vec<Range<usize>>,
    /// The indices of `items`, in their new order.
    pub order: Vec<usize>,
    /// Whether what stands above an item moves with it.
    pub carries_comments: bool,
}

impl Document<'_> {
    /// Applies `permutations`, in which a list must come before any list that holds it.
    pub fn permute(&mut self, permutations: &[Permutation]) {
        if permutations.is_empty() {
            return;
        }
        let firsts: Vec<usize> = self.scopes.iter().map(|scope| scope.first).collect();
        for permutation in permutations {
            let Permutation { items, .. } = permutation;
            let whole = items[0].start..items[items.len() - 1].end;
            let new_starts = self.move_tokens(permutation, whole.clone());
            let from = |token| firsts.partition_point(|&first| first < token);
            for scope in &mut self.scopes[from(whole.start)..from(whole.end)] {
                let item = items.partition_point(|item| item.start <= scope.first) - 1;
                if scope.last < items[item].end {
                    scope.first = scope.first - items[item].start + new_starts[item];
                    scope.last = scope.last - items[item].start + new_starts[item];
                }
            }
        }
    }

    /// Reorders the tokens `whole`, which are those of one list, and returns where each item now
    /// starts.
    fn move_tokens(&mut self, permutation: &Permutation, whole: Range<usize>) -> Vec<usize> {
        let Permutation { items, order, carries_comments } = permutation;
        let mut tokens = Vec::with_capacity(whole.len());
        let mut gaps = Vec::with_capacity(whole.len());
        let mut new_starts = vec![0; items.len()];
        for (slot, &chosen) in order.iter().enumerate() {
            let (place, item) = (&items[slot], &items[chosen]);
            let start = tokens.len();
            new_starts[chosen] = whole.start + start;
            let between = place.end..items.get(slot + 1).map_or(place.end, |next| next.start);
            tokens.extend_from_slice(&self.tokens[item.clone()]);
            tokens.extend_from_slice(&self.tokens[between.clone()]);
            gaps.push(self.gaps[place.start]);
            gaps.extend_from_slice(&self.gaps[item.start + 1..item.end]);
            gaps.extend_from_slice(&self.gaps[between]);
            if !carries_comments {
                let Token { run, blank, .. } = self.tokens[place.start];
                tokens[start] = Token { run, blank, ..tokens[start] };
            }
        }
        self.tokens.splice(whole.clone(), tokens);
        self.gaps.splice(whole, gaps);
        new_starts
    }
}
