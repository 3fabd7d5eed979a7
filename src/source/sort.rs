//! One stable sort for every type. The standard one is compiled again for each type and key, which
//! would add 3% to the WebAssembly download.

use std::cmp::Ordering;

pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        return;
    }
    let mut order = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    // Each cycle of the permutation is followed once, and marked as done on the way.
    for start in 0..order.len() {
        let mut at = start;
        while order[at] != start {
            let next = std::mem::replace(&mut order[at], at);
            items.swap(at, next);
            at = next;
        }
        order[at] = at;
    }
}

fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

#[test]
fn agrees_with_the_standard_stable_sort() {
    for number in 0..4_u32.pow(6) {
        let mut items: Vec<_> = (0..6).map(|at| (number / 4_u32.pow(at) % 4, at)).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|it| it.0);
        sort_by_key(&mut items, |it| it.0);
        assert_eq!(items, expected);
    }
}
