//! A short list kept in order.
//!
//! Every user builds this crate, and each `BTreeMap` or `sort` in it costs them a tenth of that
//! build. Where entries are few, or come nearly in order, this does instead.

use alloc::vec::Vec;

/// Puts `item` behind all in `list` whose key is no greater.
pub(crate) fn insert<T, K: Ord>(list: &mut Vec<T>, item: T, key: impl Fn(&T) -> K) {
    let own = key(&item);
    list.insert(list.partition_point(|other| key(other) <= own), item);
}

/// The value for `key` among pairs that are in the order of their keys.
pub(crate) fn get<'a, K: Ord, V>(list: &'a [(K, V)], key: &K) -> Option<&'a V> {
    list.get(list.partition_point(|entry| entry.0 < *key))
        .filter(|entry| entry.0 == *key)
        .map(|entry| &entry.1)
}

/// The same, after adding `default` if there is none.
pub(crate) fn entry<K: Ord, V>(list: &mut Vec<(K, V)>, key: K, default: V) -> &mut V {
    let index = list.partition_point(|entry| entry.0 < key);
    if list.get(index).is_none_or(|entry| entry.0 != key) {
        list.insert(index, (key, default));
    }
    &mut list[index].1
}
