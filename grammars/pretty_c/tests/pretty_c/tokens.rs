//! A tokeniser that shares nothing with the grammar. It works in the phases of the C standard:
//! line ends, splices, then preprocessing tokens.

const PUNCTUATORS: &str = "%:%: ... <<= >>= -> ++ -- << >> <= >= == != && || *= /= %= += -= &= ^= |= ## :: <: :> <% %> %:";

/// The tokens, comments and line ends of `source`. In a directive the blanks count too.
pub fn tokens(source: &str) -> Vec<String> {
    let text = without_splices(&source.replace("\r\n", "\n").replace('\r', "\n"));
    let (mut rest, mut tokens) = (text.as_str(), Vec::new());
    let (mut at_line_start, mut in_directive) = (true, false);
    loop {
        let trimmed = rest.trim_start_matches([' ', '\t']);
        if trimmed.is_empty() {
            return tokens;
        }
        let (token, after) = trimmed.split_at(length(trimmed));
        if in_directive && token != "\n" {
            tokens.push(rest[..rest.len() - trimmed.len()].into());
        }
        in_directive =
            token != "\n" && (in_directive || at_line_start && matches!(token, "#" | "%:"));
        at_line_start = token == "\n" || at_line_start && token.starts_with("/*");
        tokens.push(token.into());
        rest = after;
    }
}

fn without_splices(text: &str) -> String {
    let lines = text.split_inclusive('\n').map(|line| {
        let ended = line.strip_suffix('\n').unwrap_or_default();
        ended
            .trim_end_matches([' ', '\t'])
            .strip_suffix('\\')
            .unwrap_or(line)
    });
    lines.collect()
}

/// The length of the first token of an ASCII text.
fn length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let word = bytes.iter().take_while(|&&byte| is_word(byte)).count();
    match bytes {
        [b'/', b'*', ..] => text[2..].find("*/").map_or(text.len(), |at| at + 4),
        [b'/', b'/', ..] => text.find('\n').unwrap_or(text.len()),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let mut end = 1;
            loop {
                end += match bytes[end..] {
                    [b'e' | b'E' | b'p' | b'P', b'+' | b'-', ..] => 2,
                    [b'\'', next, ..] if is_word(next) => 2,
                    [next, ..] if is_word(next) || next == b'.' => 1,
                    _ => return end,
                };
            }
        }
        _ if ["", "L", "u", "U", "u8"].contains(&&text[..word])
            && text[word..].starts_with(['"', '\'']) =>
        {
            word + quoted(&bytes[word..])
        }
        _ if word > 0 => word,
        _ => PUNCTUATORS
            .split(' ')
            .find(|it| text.starts_with(it))
            .map_or(1, str::len),
    }
}

fn quoted(bytes: &[u8]) -> usize {
    let mut end = 1;
    loop {
        end += match bytes[end..] {
            [] | [b'\n', ..] => return end,
            [b'\\', next, ..] if next != b'\n' => 2,
            [next, ..] if next == bytes[0] => return end + 1,
            _ => 1,
        };
    }
}
