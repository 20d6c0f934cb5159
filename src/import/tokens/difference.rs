//! What one pattern matches and another does not, as a pattern again.
//!
//! The two run side by side as an automaton whose states are pairs of derivatives. Only the states
//! from which both can still match are solved for; from any other, the first pattern's derivative is
//! the answer. So the result keeps most of its shape.

use std::cell::Cell;

use rdp_runtime::Span;

use super::pattern::Pattern;
use crate::import::characters::CharSet;
use crate::import::report::Report;
use crate::import::source::Repetition;

const MAX_STATES: usize = 150;
const MAX_SIZE: usize = 5000;

/// A step is one part of a pattern that is looked at. A state takes some more, whatever its size.
const MAX_STEPS: usize = 50_000_000;
const OVERHEAD: usize = 20;

struct State {
    kept: Pattern,
    excluded: Pattern,
    edges: Vec<(CharSet, usize)>,
}

/// One equation: a state matches `ends`, or one of `steps` and then what that state matches.
#[derive(Clone)]
struct Equation {
    steps: Vec<Pattern>,
    ends: Pattern,
}

/// Each of a grammar's tokens may be compared with each, so this bounds the work on all together.
/// Once it is spent, its answers are guesses.
#[derive(Default)]
pub struct Comparer {
    steps: Cell<usize>,
}

impl Comparer {
    /// Reports an error if it is spent.
    pub fn check(&self, report: &mut Report) {
        if self.is_spent() {
            let message = format!("it takes more than {MAX_STEPS} steps to tell the tokens apart");
            report.error("too-large", Span::at(0), message);
        }
    }

    pub fn is_spent(&self) -> bool {
        self.steps.get() > MAX_STEPS
    }

    fn spend(&self, steps: impl FnOnce() -> usize) -> Option<()> {
        (!self.is_spent()).then(|| self.steps.set(self.steps.get() + steps()))
    }

    pub fn matches(&self, pattern: &Pattern, text: &str) -> bool {
        self.spend(|| pattern.size() + text.len()).is_some() && pattern.matches(text)
    }

    /// `None` if the result is too large.
    pub fn difference(&self, kept: &Pattern, excluded: &Pattern) -> Option<Pattern> {
        if let (Pattern::Set(kept), Pattern::Set(excluded)) = (kept, excluded) {
            return Some(Pattern::set(kept.without(excluded)));
        }
        let states = self.explore(kept, excluded)?;
        let is_shared = reaching_common_text(&states);
        if !is_shared[0] {
            return Some(kept.clone());
        }
        let equation = |state: &State| {
            let mut steps = vec![Pattern::NEVER; states.len()];
            let mut ends = Vec::new();
            for (set, target) in &state.edges {
                let step = Pattern::Set(set.clone());
                if is_shared[*target] {
                    steps[*target] = step;
                } else {
                    ends.push(Pattern::sequence([step, states[*target].kept.clone()]));
                }
            }
            ends.extend(
                (state.kept.is_nullable() && !state.excluded.is_nullable())
                    .then_some(Pattern::EMPTY),
            );
            Equation {
                steps,
                ends: Pattern::choice(ends),
            }
        };
        solve(states.iter().map(equation).collect())
    }

    /// Whether some text matches both. `true` if that is too hard to tell.
    pub fn overlap(&self, one: &Pattern, other: &Pattern) -> bool {
        self.explore(one, other)
            .is_none_or(|states| reaching_common_text(&states)[0])
    }

    fn explore(&self, kept: &Pattern, excluded: &Pattern) -> Option<Vec<State>> {
        self.spend(|| 2 * (kept.size() + excluded.size()) + OVERHEAD)?;
        let state = |kept, excluded| State {
            kept,
            excluded,
            edges: Vec::new(),
        };
        let mut states = vec![state(kept.clone(), excluded.clone())];
        let mut next = 0;
        while let Some(State { kept, excluded, .. }) = states.get(next) {
            let (kept, excluded) = (kept.clone(), excluded.clone());
            let mut edges: Vec<(CharSet, usize)> = Vec::new();
            let sets = kept.first_sets().into_iter().chain(excluded.first_sets());
            for set in CharSet::partition(sets.filter(|_| excluded != Pattern::NEVER)) {
                let character = set.first()?;
                let rest = state(kept.after(character), excluded.after(character));
                let size = rest.kept.size() + rest.excluded.size();
                self.spend(|| size + states.len() + OVERHEAD)?;
                if rest.kept == Pattern::NEVER {
                    continue;
                }
                if states.len() > MAX_STATES || size > MAX_SIZE {
                    return None;
                }
                let known = states
                    .iter()
                    .position(|it| it.kept == rest.kept && it.excluded == rest.excluded);
                let target = known.unwrap_or_else(|| {
                    states.push(rest);
                    states.len() - 1
                });
                match edges.iter_mut().find(|edge| edge.1 == target) {
                    Some(edge) => edge.0 = edge.0.union(&set),
                    None => edges.push((set, target)),
                }
            }
            states[next].edges = edges;
            next += 1;
        }
        Some(states)
    }
}

/// For each state, whether both patterns can still match from there.
fn reaching_common_text(states: &[State]) -> Vec<bool> {
    let mut reaches: Vec<_> = states
        .iter()
        .map(|it| it.kept.is_nullable() && it.excluded.is_nullable())
        .collect();
    while let Some(next) = (0..states.len())
        .find(|&state| !reaches[state] && states[state].edges.iter().any(|edge| reaches[edge.1]))
    {
        reaches[next] = true;
    }
    reaches
}

/// Eliminates the states from the last to the first, by Arden's rule.
fn solve(mut equations: Vec<Equation>) -> Option<Pattern> {
    loop {
        let Equation { mut steps, ends } = equations.pop()?;
        let own = steps.pop()?.repeated(Repetition::ANY);
        if equations.is_empty() {
            return Some(Pattern::sequence([own, ends]));
        }
        for equation in &mut equations {
            let entry = Pattern::sequence([equation.steps.pop()?, own.clone()]);
            if entry == Pattern::NEVER {
                continue;
            }
            let mine = equation.steps.iter_mut().chain([&mut equation.ends]);
            for (direct, onward) in mine.zip(steps.iter().chain([&ends])) {
                let detour = Pattern::sequence([entry.clone(), onward.clone()]);
                *direct = Pattern::choice([direct.clone(), detour]);
                if direct.size() > MAX_SIZE {
                    return None;
                }
            }
        }
    }
}
