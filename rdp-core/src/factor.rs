//! Left factoring of trials and lookahead: `p a ~ x | p b` becomes `p ( a ~ x | b )`, so `p` is
//! parsed once. Without a `~`, the same is done where `p` is a token.
//!
//! Under `AST` only a whole alternative names a variant, so this is how a grammar says "a `p`, and
//! what follows tells what it is". The way without a `~` must begin with `p` too. Then `p` is parsed
//! and its actions run whichever trial passes, so the rewrite changes no verdict, tree or value.
//! Checks and tools see the grammar as it was written.

use crate::analyse::{Analysis, Decision, Decisions, Sets, analyse, first_of};
use crate::model::{
    Alternative, Binding, Grammar, Group, GroupId, Item, Store, TokenSet, Type, Values, Variable,
};

/// Each shared item can add a nested group, and the back ends recurse through those.
const MAX_SHARED: usize = 16;

/// Lookahead stays as it is in a group with more alternatives, or a grammar with more groups. The
/// search is cubic in the first, and each merge renumbers the second.
const MAX_LOOKAHEAD_WAYS: usize = 64;
const MAX_LOOKAHEAD_GROUPS: usize = 2_000;

/// The grammar with its ways factored, and its analysis; `None` if that changes nothing.
pub(crate) fn factor(grammar: &Grammar, analysis: &Analysis) -> Option<(Grammar, Analysis)> {
    if !is_settled(analysis) {
        return None;
    }
    let mut factoring = Factoring {
        grammar: grammar.clone(),
        sets: analysis.sets.clone(),
        depths: vec![0; grammar.groups.len()],
    };
    // A new group comes after the one that it is made from, and so gets its turn.
    let mut group = 0;
    while group < factoring.grammar.groups.len() {
        while let Some(ways) = factoring.find_ways(group) {
            factoring.merge(group, &ways);
        }
        group += 1;
    }
    let factored = factoring.grammar;
    if factored.groups.len() == grammar.groups.len() {
        return None;
    }
    // `LOOKAHEAD` has limits, which the new decisions could pass.
    let analysis = analyse(&factored);
    is_settled(&analysis).then_some((factored, analysis))
}

/// Whether no decision depends on the way that called its rule, which the rewrite hides.
fn is_settled(analysis: &Analysis) -> bool {
    let asks_engine = |group: &Decisions| {
        let others = group.entry.iter().chain(&group.delimiter);
        others.chain([&group.choice]).any(Decision::asks_engine)
    };
    analysis.conflicts.is_empty() && !analysis.decisions.iter().any(asks_engine)
}

struct Factoring {
    grammar: Grammar,
    /// By group. Only `first` is kept true, and only for the groups that an alternative starts with.
    sets: Vec<Sets>,
    /// By group: how many shared items stand before it.
    depths: Vec<usize>,
}

impl Factoring {
    /// The indices of some alternatives of `group` that can share their first item.
    fn find_ways(&self, group: GroupId) -> Option<Vec<usize>> {
        let alternatives = &self.grammar.groups[group].alternatives;
        let is_small = alternatives.len() <= MAX_LOOKAHEAD_WAYS
            && self.grammar.groups.len() <= MAX_LOOKAHEAD_GROUPS;
        let leads = alternatives.iter().filter_map(|way| {
            // Lookahead reads tokens, so only those would be read twice.
            let lead = way.items.first();
            lead.filter(|lead| way.trial.is_some() || is_small && matches!(lead, Item::Token(_)))
        });
        let mut leads =
            leads.filter(|lead| self.depths[group] < MAX_SHARED && self.can_share(lead));
        leads.find_map(|lead| {
            let is_way = |&index: &usize| self.starts_with(&alternatives[index], lead);
            let ways: Vec<_> = (0..alternatives.len()).filter(is_way).collect();
            (ways.len() > 1 && self.is_inevitable(group, &ways, lead)).then_some(ways)
        })
    }

    fn can_share(&self, item: &Item) -> bool {
        match item {
            // A number that is too large is an error only where it is bound.
            Item::Token(used) => !matches!(
                self.grammar.token_type(used.token),
                Some(Type::Primitive(_))
            ),
            Item::Call(call) => {
                let is_nullable = self.sets[self.grammar.body(call.rule)].first.nullable;
                call.arguments.is_empty() && !is_nullable && !self.begins_trial(item)
            }
            Item::Action(_) | Item::Group(_) => false,
        }
    }

    /// Whether a way that starts with `item` is a trial, by a `~` inside that.
    fn begins_trial(&self, item: &Item) -> bool {
        self.grammar.group_of(item).is_some_and(|group| {
            self.grammar.groups[group].is_sequence() && self.grammar.trial(group, 0).is_some()
        })
    }

    /// Whether `way` starts with `lead`, and any trial of it reads on from there.
    fn starts_with(&self, way: &Alternative, lead: &Item) -> bool {
        let is_same = match (way.items.first(), lead) {
            (Some(Item::Token(this)), Item::Token(that)) => {
                (this.token, this.promotion) == (that.token, that.promotion)
            }
            (Some(Item::Call(this)), Item::Call(that)) => {
                (this.rule, this.level, this.promotion, this.position)
                    == (that.rule, that.level, that.promotion, that.position)
            }
            _ => false,
        };
        let reads_on = || {
            if let [_, tried @ ..] = way.split_at_commit().0 {
                !first_of(&self.grammar, &self.sets, tried).nullable
            } else {
                let next = way.items[1..].iter().find(|item| item.is_syntax());
                way.trial.is_none() && !next.is_some_and(|item| self.begins_trial(item))
            }
        };
        is_same && way.predicate.is_none() && way.left.is_none() && reads_on()
    }

    /// Whether the parser, once it tries the first of `ways`, can only go on by one of them.
    fn is_inevitable(&self, id: GroupId, ways: &[usize], lead: &Item) -> bool {
        let group = &self.grammar.groups[id];
        let starts = self.readings(std::slice::from_ref(lead));
        let is_open = |index: usize| {
            group.alternatives[index].predicate.is_none() && self.grammar.trial(id, index).is_none()
        };
        let is_rival = |(index, other): (usize, &Alternative)| {
            let first = first_of(&self.grammar, &self.sets, &other.items);
            let is_asked_before = index < ways[0] && !is_open(index) && other.predicate.is_none();
            let fits = !self.readings(&other.items).intersection(&starts).is_empty()
                || first.nullable && !is_open(index);
            !ways.contains(&index) && !is_asked_before && fits
        };
        ways.iter().any(|&way| is_open(way)) && !group.alternatives.iter().enumerate().any(is_rival)
    }

    /// The tokens that `items` can start with, where a soft keyword counts as an `ID` too.
    fn readings(&self, items: &[Item]) -> TokenSet {
        let mut tokens = first_of(&self.grammar, &self.sets, items).tokens;
        let soft_keywords = &self.grammar.settings.soft_keywords;
        if !tokens.intersection(soft_keywords).is_empty()
            && let Some(identifier) = self.grammar.identifier()
        {
            tokens.insert(identifier);
        }
        tokens
    }

    /// Replaces `ways` by one alternative: their first item, and a group of the rest of each.
    fn merge(&mut self, group: GroupId, ways: &[usize]) {
        let inner = self.insert_group_in(group);
        let alternatives = &mut self.grammar.groups[group].alternatives;
        let mut rests: Vec<_> = (ways.iter().rev())
            .map(|&way| alternatives.remove(way))
            .collect();
        rests.reverse();
        let (mut lead, span) = (rests[0].items[0].clone(), rests[0].span);
        let name = format!("rdp_shared_{}", self.depths[inner]);
        for rest in &mut rests {
            let binding = rest.items.remove(0).binding().cloned();
            (rest.values.shared).extend(binding.map(|binding| (name.clone(), binding)));
            if let Some(trial) = &mut rest.trial {
                trial.before -= 1;
            }
        }
        let mut values = Values::default();
        let mut shared = rests.iter().flat_map(|rest| &rest.values.shared);
        if shared.any(|(variable, _)| *variable == name) {
            values.variables.extend(self.bind(&mut lead, name));
        }
        self.grammar.groups[inner].alternatives = rests;
        let merged = Alternative {
            items: vec![lead, Item::Group(inner)],
            values,
            span,
            ..Alternative::default()
        };
        self.grammar.groups[group]
            .alternatives
            .insert(ways[0], merged);
    }

    /// Binds `item` to a new variable.
    fn bind(&self, item: &mut Item, name: String) -> Option<Variable> {
        let (store, span) = (Store::Assign, self.grammar.span_of(item));
        let (attribute, ty) = match item {
            Item::Token(used) => (&mut used.attribute, self.grammar.token_type(used.token)?),
            Item::Call(call) => (
                &mut call.attribute,
                self.grammar.rules[call.rule].ty.clone()?,
            ),
            Item::Action(_) | Item::Group(_) => return None,
        };
        *attribute = Some(Binding::new(name.clone(), store, span));
        Some(Variable {
            name,
            ty,
            store,
            span,
        })
    }

    /// Adds a group with no alternatives yet, after `outer` and before all the groups in that.
    fn insert_group_in(&mut self, outer: GroupId) -> GroupId {
        let Group { rule, span, .. } = self.grammar.groups[outer];
        let new = 1 + outer.max(self.grammar.rules[rule].tails.unwrap_or(0));
        let shift = |group: &mut GroupId| *group += usize::from(*group >= new);
        for rule in &mut self.grammar.rules {
            let places = [&mut rule.groups.start, &mut rule.groups.end];
            places.into_iter().chain(&mut rule.tails).for_each(shift);
        }
        let alternatives = self
            .grammar
            .groups
            .iter_mut()
            .flat_map(|it| &mut it.alternatives);
        for item in alternatives.flat_map(|alternative| &mut alternative.items) {
            if let Item::Group(group) = item {
                shift(group);
            }
        }
        self.grammar.groups.insert(new, Group::once(rule, span));
        self.sets.insert(new, Sets::default());
        self.depths.insert(new, self.depths[outer] + 1);
        new
    }
}
