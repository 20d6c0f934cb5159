//! A parse told step by step, up to its first error: for `rdp parse --steps` and the stepper.

use std::fmt;

use rdp_core::lower::Edge;
use rdp_core::model::{EOF, Grammar, GroupId, RuleId};
use rdp_core::{Interpreter, Origin};
use rdp_runtime::generator::{Mending, Reason, Step};
use rdp_runtime::source::SourceMap;
use rdp_runtime::{JsonString, Options, Printable, Span};

use super::notation;

/// A token's text is cut to so many characters.
const TOKEN_LENGTH: usize = 12;

/// A [`Table`] shows so many rules at the top of the stack, so that it is linear in the input.
const STACK_SHOWN: usize = 12;

/// One step in words.
pub struct Row<'a> {
    /// The rules under way, outermost first. It holds the rule that is entered or left.
    pub stack: &'a [RuleId],
    /// The next token: its text in quotes, or its name if it has none.
    pub next: &'a str,
    pub next_span: Span,
    pub action: &'a str,
    /// The part of the grammar that the step is about, if that is known.
    pub piece: Option<Span>,
}

/// Shows each row to `show`. The last is `accept`, or the first error.
pub fn tell(
    interpreter: &Interpreter<'_>,
    text: &str,
    options: Options<'_>,
    show: impl FnMut(Row<'_>),
) {
    let mut teller = Teller {
        grammar: interpreter.grammar(),
        origins: interpreter.origins(),
        stack: Vec::new(),
        show,
    };
    // Steps wait here until it is known which token they lead to.
    let mut waiting = Vec::new();
    // With nothing mended, the steps end at the first error.
    interpreter.steps(
        text,
        options,
        &Mending::default(),
        0..usize::MAX,
        &mut |step| {
            waiting.push(step);
            if let Step::Take { token, span, .. } = step {
                let next = match &text[span.range()] {
                    "" => teller.grammar.token(token).name.clone(),
                    written => quoted(written),
                };
                for step in waiting.drain(..) {
                    teller.follow(step, &next, span);
                }
            }
        },
    );
    let diagnostics = interpreter.parse(text, options, false, |outcome| outcome.diagnostics);
    if let Some(error) = diagnostics
        .iter()
        .find(|it| it.is_error() && it.code != "overflow")
    {
        let span = Span::new(error.place.start, error.place.end);
        let next = match &text[span.range()] {
            "" if text[span.start..].trim().is_empty() => teller.grammar.token(EOF).name.clone(),
            written => quoted(written),
        };
        teller.row(&next, span, &format!("error: {}", error.message), None);
    }
}

/// The steps as text, one a line.
pub struct Table<'a, 'g> {
    pub interpreter: &'a Interpreter<'g>,
    pub text: &'a str,
    pub options: Options<'a>,
}

impl fmt::Display for Table<'_, '_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut write = |[place, next, action, stack]: [&str; 4]| {
            let line = format!("{place:<7} {next:<10} {action:<34}  {stack}");
            writeln!(out, "{}", line.trim_end())
        };
        let mut written = write(["AT", "NEXT", "STEP", "STACK"]);
        let (rules, mut sources) = (&self.interpreter.grammar().rules, SourceMap::default());
        sources.add("", self.text);
        tell(self.interpreter, self.text, self.options, |row| {
            let (line, column) = sources.line_col(row.next_span.start);
            let hidden = row.stack.len().saturating_sub(STACK_SHOWN);
            let mut stack = Vec::from_iter((hidden > 0).then(|| format!("({hidden} more)")));
            stack.extend(
                row.stack[hidden..]
                    .iter()
                    .map(|&rule| rules[rule].name.clone()),
            );
            let place = format!("{line}:{column}");
            written =
                written.and_then(|()| write([&place, row.next, row.action, &stack.join(" ")]));
        });
        written
    }
}

struct Teller<'g, F> {
    grammar: &'g Grammar,
    origins: Vec<Option<Origin>>,
    stack: Vec<RuleId>,
    show: F,
}

impl<F: FnMut(Row<'_>)> Teller<'_, F> {
    fn follow(&mut self, step: Step, next: &str, span: Span) {
        let grammar = self.grammar;
        let about = |verb: &str, rule: RuleId| {
            let rule = &grammar.rules[rule];
            (format!("{verb} {}", rule.name), Some(rule.span))
        };
        let rule_of = |kind: u16| usize::from(kind - grammar.kind(0));
        let (action, piece) = match (step, self.stack.last()) {
            (Step::Enter { rule }, _) => {
                self.stack.push(rule_of(rule));
                about("call", rule_of(rule))
            }
            (Step::Restart { rule }, _) => about("go back to the start of", rule_of(rule)),
            (Step::Leave, Some(&rule)) => about("return from", rule),
            (
                Step::Choose {
                    decision, to, by, ..
                },
                _,
            ) => {
                let Some((group, edges)) = &self.origins[decision as usize] else {
                    return;
                };
                let edge = edges.iter().find(|edge| edge.1 == to);
                let (words, piece) = choice(grammar, *group, edge.map_or(Edge::Exit, |it| it.0));
                (words + reason(by), piece)
            }
            (Step::Take { token: EOF, .. }, _) => ("accept".into(), None),
            (Step::Take { token, .. }, _) => {
                (format!("match {}", grammar.token(token).written()), None)
            }
            _ => return,
        };
        self.row(next, span, &action, piece);
        if matches!(step, Step::Leave) {
            self.stack.pop();
        }
    }

    fn row(&mut self, next: &str, next_span: Span, action: &str, piece: Option<Span>) {
        (self.show)(Row {
            stack: &self.stack,
            next,
            next_span,
            action: &Printable(action).to_string(),
            piece,
        });
    }
}

fn choice(grammar: &Grammar, id: GroupId, edge: Edge) -> (String, Option<Span>) {
    let group = &grammar.groups[id];
    let whole = |verb| {
        (
            format!("{verb} {}", notation::group(grammar, id)),
            Some(group.span),
        )
    };
    match edge {
        Edge::Alternative(_) if group.alternatives.len() == 1 && group.bracketed => whole("enter"),
        Edge::Alternative(index) => {
            let alternative = &group.alternatives[index];
            let text = notation::alternative(grammar, alternative);
            (format!("choose {text}"), Some(alternative.span))
        }
        Edge::Delimiter => whole("go on with"),
        Edge::Exit if grammar.rules[group.rule].tails == Some(id) => {
            ("take no more operators".into(), None)
        }
        Edge::Exit if group.is_loop() => whole("leave"),
        Edge::Exit => whole("skip"),
    }
}

fn reason(by: Reason) -> &'static str {
    match by {
        Reason::Token => "",
        Reason::Lookahead => ", by later tokens",
        Reason::Trial => ", by a trial",
        Reason::Predicate => ", by a guess at predicates",
    }
}

fn quoted(text: &str) -> String {
    JsonString(&notation::shortened(text, TOKEN_LENGTH)).to_string()
}
