//! The two decisions of IBNF that no fixed number of tokens can make.

use rdp_runtime::Cx;

/// Whether the name that comes next starts a rule, not a directive.
pub fn starts_rule(cx: &mut Cx<'_>) -> bool {
    let mut tokens = cx.upcoming().skip(1);
    let mut next = tokens.next();
    if next == Some("(") {
        next = tokens.find(|token| !is_in_arguments(token));
        if next == Some(")") {
            next = tokens.next();
        }
    }
    next.is_some_and(|token| token.starts_with([':', '^']))
}

/// Whether the parentheses that come next hold only arguments, and have none of a bracket's marks
/// after them.
pub fn starts_arguments(cx: &mut Cx<'_>) -> bool {
    let mut tokens = cx.upcoming().skip(1);
    if tokens.find(|token| !is_in_arguments(token)) != Some(")") {
        return false;
    }
    match tokens.next().unwrap_or_default() {
        "!" | "@" => false,
        ":" => !tokens.next().unwrap_or_default().starts_with(['^', '[']),
        token => !token.starts_with(|c: char| c.is_ascii_digit()),
    }
}

fn is_in_arguments(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_alphanumeric() || "_'\"/-,".contains(c))
        || token.starts_with("[*")
}
