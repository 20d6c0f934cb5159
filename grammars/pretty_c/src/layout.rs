//! Writes lexemes out again, with new blanks between them. No other character is changed.

use crate::lexeme::{Kind, Lexeme};
use crate::spacing::needs_space;

#[derive(Clone, Copy)]
pub struct Style {
    /// The spaces for each level, or 0 for a tab.
    pub indent: usize,
    pub comment_column: usize,
    pub tab_width: usize,
}

pub fn lay_out(lexemes: &[Lexeme<'_>], style: Style) -> String {
    let mut page = Page {
        style,
        text: String::new(),
        column: 0,
        level: 0,
        indents_next_line: false,
    };
    for line in lexemes.split_inclusive(|lexeme| lexeme.kind == Kind::LineEnd) {
        page.line(line);
    }
    page.text
}

/// Whether a compiler may find other tokens in a line than the grammar did.
fn is_delicate(line: &[Lexeme<'_>]) -> bool {
    let is_in_doubt = |lexeme: &Lexeme<'_>| match lexeme.kind {
        Kind::Foreign | Kind::Stray => true,
        Kind::Item => lexeme.text.contains(['\n', '\r']),
        // With trigraphs on, these two move the end of a literal.
        Kind::String | Kind::Character => ["??/", "??'"].iter().any(|it| lexeme.text.contains(it)),
        _ => lexeme.text.starts_with("??"),
    };
    let may_split_token = |three: &[Lexeme<'_>]| {
        matches!(three, [_, splice, next] if splice.kind == Kind::Splice
            && splice.gap.is_empty()
            && next.gap.is_empty())
    };
    line.iter().any(is_in_doubt) || line.windows(3).any(may_split_token)
}

struct Page {
    style: Style,
    text: String,
    /// The width of the last line so far.
    column: usize,
    level: usize,
    /// Whether there has been an indenting keyword since the last line began.
    indents_next_line: bool,
}

impl Page {
    /// Adds a line as the preprocessor sees it: splices and comments may spread it over several.
    fn line(&mut self, line: &[Lexeme<'_>]) {
        let keeps_gaps = is_delicate(line);
        let mut last: Option<&Lexeme<'_>> = None;
        for lexeme in line {
            if lexeme.kind == Kind::BlockClose {
                self.level = self.level.saturating_sub(1);
            }
            match last {
                None => self.indent(lexeme),
                Some(_) if lexeme.kind == Kind::LineEnd => {}
                Some(_) if keeps_gaps => self.push(lexeme.gap),
                Some(last) if last.kind == Kind::Splice => self.indent(lexeme),
                Some(last) => self.separate(last, lexeme),
            }
            // A CR and an LF that were two line ends must not become one.
            if self.text.ends_with('\r') && lexeme.text.starts_with('\n') {
                self.push(" ");
            }
            self.push(lexeme.text);
            match lexeme.kind {
                Kind::BlockOpen => self.level += 1,
                Kind::IndentingKeyword => self.indents_next_line = true,
                _ => {}
            }
            last = Some(lexeme);
        }
    }

    fn indent(&mut self, first: &Lexeme<'_>) {
        let is_governed = std::mem::take(&mut self.indents_next_line);
        let level = match first.kind {
            Kind::LineEnd => 0,
            Kind::Comment if first.gap.is_empty() => 0,
            Kind::BlockOpen => self.level,
            _ => self.level + usize::from(is_governed),
        };
        if self.style.indent == 0 {
            self.text.extend(std::iter::repeat_n('\t', level));
            self.column = level.saturating_mul(self.style.tab_width);
        } else {
            self.pad(level * self.style.indent);
        }
    }

    fn separate(&mut self, left: &Lexeme<'_>, right: &Lexeme<'_>) {
        self.pad(usize::from(needs_space(left, right)));
        if right.kind == Kind::Comment {
            self.pad(self.style.comment_column.saturating_sub(self.column).max(1));
        }
    }

    fn pad(&mut self, spaces: usize) {
        self.text.extend(std::iter::repeat_n(' ', spaces));
        self.column = self.column.saturating_add(spaces);
    }

    fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.column = match text.rsplit_once(['\n', '\r']) {
            Some((_, last_line)) => last_line.chars().count(),
            None => self.column.saturating_add(text.chars().count()),
        };
    }
}
