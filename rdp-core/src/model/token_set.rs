//! Sets of tokens.

use super::TokenId;

/// A set of tokens, kept as ranges. Tokens are numbered as they are met, so the sets of a large
/// grammar are few ranges each, and memory follows the grammar instead of its square.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenSet(Vec<(TokenId, TokenId)>);

impl TokenSet {
    #[must_use]
    pub fn of(token: TokenId) -> Self {
        Self(vec![(token, token)])
    }

    /// Inclusive, ascending, and with gaps between them.
    #[must_use]
    pub fn ranges(&self) -> &[(TokenId, TokenId)] {
        &self.0
    }

    pub fn iter(&self) -> impl Iterator<Item = TokenId> + Clone {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    #[must_use]
    pub fn len(&self) -> usize {
        self.0
            .iter()
            .map(|&(low, high)| usize::from(high - low) + 1)
            .sum()
    }

    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[must_use]
    pub fn contains(&self, token: TokenId) -> bool {
        self.overlapping(token, token).next().is_some()
    }

    pub fn insert(&mut self, token: TokenId) {
        self.insert_range(token, token);
    }

    /// Adds all of `other`, and says whether any of it was new.
    pub fn add(&mut self, other: &Self) -> bool {
        other.0.iter().fold(false, |grew, &(low, high)| {
            self.insert_range(low, high) | grew
        })
    }

    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        let mut union = self.clone();
        union.add(other);
        union
    }

    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self(
            self.0
                .iter()
                .flat_map(|&(low, high)| other.overlapping(low, high))
                .collect(),
        )
    }

    #[must_use]
    pub fn without(&self, other: &Self) -> Self {
        let mut rest = Vec::new();
        for &(low, high) in &self.0 {
            let mut from = low;
            for (gap_low, gap_high) in other.overlapping(low, high) {
                rest.extend((from < gap_low).then(|| (from, gap_low - 1)));
                from = gap_high + 1;
            }
            rest.extend((from <= high).then_some((from, high)));
        }
        Self(rest)
    }

    /// The parts of the set from `low` to `high`.
    fn overlapping(&self, low: TokenId, high: TokenId) -> impl Iterator<Item = (TokenId, TokenId)> {
        let ranges = self.0[self.0.partition_point(|range| range.1 < low)..].iter();
        ranges
            .take_while(move |range| range.0 <= high)
            .map(move |range| (range.0.max(low), range.1.min(high)))
    }

    fn insert_range(&mut self, low: TokenId, high: TokenId) -> bool {
        let from = self.0.partition_point(|range| range.1 + 1 < low);
        let to = self.0.partition_point(|range| range.0 <= high + 1);
        if from == to {
            self.0.insert(from, (low, high));
            return true;
        }
        let merged = (low.min(self.0[from].0), high.max(self.0[to - 1].1));
        let grew = merged != self.0[from];
        self.0[from] = merged;
        self.0.drain(from + 1..to);
        grew
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<I: IntoIterator<Item = TokenId>>(tokens: I) -> Self {
        let mut set = Self::default();
        for token in tokens {
            set.insert(token);
        }
        set
    }
}
