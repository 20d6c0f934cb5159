//! Decisions as the patterns and guards of a `match` on the next token.

use super::Emitter;
use super::rules::Surroundings;
use super::writer::{alternation, indented};
use crate::analyse::{Branch, Decision, First, Lookahead, Way};
use crate::model::{Alternative, Group, Item, RuleId, TokenId, TokenSet, TokenUse};

/// So many tokens with consecutive numbers are written as a range.
const RANGE: u16 = 24;

/// The soft keywords that can come at some place: tests of `rdp_token`, any of which may hold.
/// Only the caller knows what can follow a rule, so a rule that needs to is told by a closure.
#[derive(Clone, Default)]
pub(super) struct Follow(Vec<String>);

impl Follow {
    const OF_CALLER: &str = "rdp_follows(rdp_token)";

    pub fn of_caller() -> Self {
        Self(vec![Self::OF_CALLER.into()])
    }

    pub fn or(mut self, other: Self) -> Self {
        self.0.extend(
            other
                .0
                .into_iter()
                .filter(|test| !self.0.contains(test))
                .collect::<Vec<_>>(),
        );
        self
    }

    pub fn only_if(self, condition: Option<String>) -> Self {
        match condition {
            Some(condition) if !self.0.is_empty() => {
                Self(vec![format!("{condition} && ({})", self.0.join(" || "))])
            }
            _ => self,
        }
    }

    pub fn closure(&self) -> String {
        match &self.0[..] {
            [] => "&|_| false".into(),
            [only] if only == Self::OF_CALLER => "rdp_follows".into(),
            tests => format!("&|rdp_token| {}", tests.join(" || ")),
        }
    }
}

/// The branches but the default one. Neighbours that only pass over a token share an arm.
pub(super) fn arms(group: &Group, decision: &Decision) -> Vec<Branch> {
    let passing = |branch: &Branch| match branch.way {
        Way::Alternative(index) if decision.lookahead.is_empty() => {
            Some(lone_token(&group.alternatives[index])?.promotion)
        }
        _ => None,
    };
    let mut arms: Vec<Branch> = Vec::new();
    for branch in &decision.branches {
        match arms.last_mut() {
            _ if Some(branch.way) == decision.otherwise => {}
            Some(last) if passing(branch).is_some() && passing(last) == passing(branch) => {
                last.tokens.add(&branch.tokens);
            }
            _ => arms.push(branch.clone()),
        }
    }
    arms
}

/// For `( 'a' | 'b' )`, whose tokens are all passed over alike: the first of them.
pub(super) fn choice_of_tokens(group: &Group) -> Option<&TokenUse> {
    let first = lone_token(group.alternatives.first()?)?;
    let is_alike = |other| lone_token(other).is_some_and(|it| it.promotion == first.promotion);
    (group.lo > 0 && !group.is_loop() && group.alternatives.iter().all(is_alike)).then_some(first)
}

fn lone_token(alternative: &Alternative) -> Option<&TokenUse> {
    let is_plain = alternative.predicate.is_none() && alternative.left.is_none();
    match &alternative.items[..] {
        [Item::Token(token)] if is_plain && token.attribute.is_none() => Some(token),
        _ => None,
    }
}

impl Emitter<'_> {
    pub(super) fn token_name(&self, token: TokenId) -> String {
        format!("Self::{}", self.names.tokens[usize::from(token)])
    }

    pub(super) fn pattern(&self, tokens: &TokenSet) -> String {
        let spell = |&(low, high): &(TokenId, TokenId)| {
            if high - low < RANGE {
                (low..=high).map(|token| self.token_name(token)).collect()
            } else {
                vec![format!(
                    "{}..={}",
                    self.token_name(low),
                    self.token_name(high)
                )]
            }
        };
        alternation(tokens.ranges().iter().flat_map(spell))
    }

    fn is_one_of(&self, token: &str, tokens: &TokenSet) -> String {
        match tokens.len() {
            0 => "false".into(),
            1 => format!("{token} == {}", self.pattern(tokens)),
            _ => format!("matches!({token}, {})", indented(&self.pattern(tokens))),
        }
    }

    pub(super) fn next_is(&self, tokens: &TokenSet) -> String {
        self.is_one_of("self.input.token()", tokens)
    }

    /// Whether the decision, which has no predicate or level, goes any way but out.
    pub(super) fn goes_on(&self, decision: &Decision) -> String {
        if decision.otherwise != Some(Way::Exit) {
            return "true".into();
        }
        let inward = decision
            .branches
            .iter()
            .filter(|branch| branch.way != Way::Exit);
        let tokens = inward.fold(TokenSet::default(), |tokens, branch| {
            tokens.union(&branch.tokens)
        });
        match self.lookahead_test(decision, &tokens, &|way| way != Way::Exit) {
            Some(test) => format!("{} && {test}", self.next_is(&tokens)),
            None => self.next_is(&tokens),
        }
    }

    /// Writes a branch's pattern and guard, up to and with `=> tail`. `write` gets the last line.
    pub(super) fn arm(
        &mut self,
        group: &Group,
        decision: &Decision,
        branch: &Branch,
        tail: &str,
        write: fn(&mut super::Writer, String),
    ) {
        let mut tests = Vec::new();
        tests.extend((branch.level > 0).then(|| format!("rdp_level <= {}", branch.level)));
        tests.extend(
            self.lookahead_test(decision, &branch.tokens, &|way| way == branch.way)
                .filter(|_| !branch.guarded),
        );
        let pattern = self.pattern(&branch.tokens);
        let predicate = if let Way::Alternative(index) = branch.way {
            group.alternatives[index].predicate.as_ref()
        } else {
            None
        };
        let Some(predicate) = predicate else {
            let guard = if tests.is_empty() {
                String::new()
            } else {
                format!(" if {}", tests.join(" && "))
            };
            return write(&mut self.out, format!("{pattern}{guard} => {tail}"));
        };
        if predicate.text.is_empty() {
            tests.push("self.input.guess()".into());
            return write(
                &mut self.out,
                format!("{pattern} if {} => {tail}", tests.join(" && ")),
            );
        }
        tests.push("{".into());
        self.out
            .open(format_args!("{pattern} if {}", tests.join(" && ")));
        self.context_for(predicate)
            .iter()
            .for_each(|binding| self.out.line(binding));
        self.out.open("let rdp_holds: bool =");
        self.splice(predicate, true);
        self.out.dedent();
        self.out.line("self.input.holds(rdp_holds)");
        self.out.dedent();
        write(&mut self.out, format!("}} => {tail}"));
    }

    /// Given that the next token is one of `tokens`: whether those after it lead a `wanted` way.
    fn lookahead_test(
        &self,
        decision: &Decision,
        tokens: &TokenSet,
        wanted: &dyn Fn(Way) -> bool,
    ) -> Option<String> {
        let tables = decision
            .lookahead
            .iter()
            .map(|(first, table)| (first.intersection(tokens), table));
        let mut cases: Vec<_> = tables
            .filter(|case| !case.0.is_empty())
            .map(|(first, table)| (first, self.table_test(table, 1, wanted)))
            .collect();
        cases.retain(|case| case.1 != "true");
        match &cases[..] {
            [] => None,
            [(first, test)] if first == tokens => Some(test.clone()),
            _ => Some(self.test_by_cases("self.input.token()", &cases, true)),
        }
    }

    fn table_test(&self, table: &Lookahead, ahead: usize, wanted: &dyn Fn(Way) -> bool) -> String {
        let cases = match table {
            Lookahead::Take(way) => return wanted(*way).to_string(),
            Lookahead::Peek(cases) => cases,
        };
        let (mut certain, mut open) = (TokenSet::default(), Vec::new());
        for (tokens, table) in cases.iter() {
            match self.table_test(table, ahead + 1, wanted) {
                test if test == "true" => drop(certain.add(tokens)),
                test if test == "false" => {}
                test => open.push((tokens.clone(), test)),
            }
        }
        let token = format!("self.input.peek({ahead})");
        if open.is_empty() {
            return self.is_one_of(&token, &certain);
        }
        open.extend((!certain.is_empty()).then(|| (certain, "true".into())));
        self.test_by_cases(&token, &open, false)
    }

    fn test_by_cases(&self, token: &str, cases: &[(TokenSet, String)], otherwise: bool) -> String {
        let arms = cases
            .iter()
            .map(|(tokens, test)| format!("\n{} => {test},", self.pattern(tokens)));
        format!(
            "(match {token} {{{}\n    _ => {otherwise},\n}})",
            indented(&arms.collect::<String>())
        )
    }

    /// Whether the rule is told which soft keywords can follow it.
    pub(super) fn takes_follow(&self, rule: RuleId) -> bool {
        let follow = &self.analysis.sets[self.grammar.body(rule)].follow;
        let tails = self.grammar.rules[rule]
            .tails
            .map(|tails| &self.analysis.sets[tails].first.tokens);
        std::iter::once(follow).chain(tails).any(|tokens| {
            !tokens
                .intersection(&self.grammar.settings.soft_keywords)
                .is_empty()
        })
    }

    /// The soft keywords that can come at the start of a phrase with `after` behind it.
    pub(super) fn soft_start(&self, phrase: &First, after: &Follow) -> Follow {
        let keywords = phrase
            .tokens
            .intersection(&self.grammar.settings.soft_keywords);
        let own = Follow(
            (!keywords.is_empty())
                .then(|| self.is_one_of("rdp_token", &keywords))
                .into_iter()
                .collect(),
        );
        if phrase.nullable {
            own.or(after.clone())
        } else {
            own
        }
    }

    /// Makes the next token an `ID` if it is a soft keyword and not one that `can_come`.
    pub(super) fn soften(&mut self, can_come: &Follow) {
        if !self.grammar.settings.soft_keywords.is_empty() {
            self.out
                .line(format_args!("self.soften({});", can_come.closure()));
        }
    }

    /// The same before a decision, if that cares whether the token is an `ID`.
    pub(super) fn soften_for(
        &mut self,
        decision: &Decision,
        inside: &Surroundings,
        outside: &Surroundings,
    ) {
        let settings = &self.grammar.settings;
        let Some(identifier) = (!settings.soft_keywords.is_empty())
            .then(|| self.grammar.identifier())
            .flatten()
        else {
            return;
        };
        if !decision
            .branches
            .iter()
            .any(|branch| branch.tokens.contains(identifier))
        {
            return;
        }
        let by_default =
            |branch: &&Branch| Some(branch.way) == decision.otherwise && branch.way == Way::Exit;
        let tokens = decision
            .branches
            .iter()
            .filter(|branch| !by_default(branch))
            .fold(TokenSet::default(), |tokens, branch| {
                tokens.union(&branch.tokens)
            });
        let after = if decision.otherwise == Some(Way::Exit) {
            &outside.follow
        } else {
            &inside.follow
        };
        self.soften(&self.soft_start(
            &First {
                tokens,
                nullable: decision.otherwise.is_some(),
            },
            after,
        ));
    }
}
