//! [`include_grammar!`]: an rdp parser from an IBNF file, with no build script.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use rdp_core::{Builder, Generated};

const USAGE: &str = "expected a path and options, as in `include_grammar!(\"calc.bnf\", main)`";

/// Expands to the parser for a grammar: `parse`, `parse_with`, and what else the grammar asks for.
///
/// ```text
/// mod calc {
///     rdp_macros::include_grammar!("calc.bnf");
/// }
/// let value = calc::parse("1 + 2")?;
/// ```
///
/// The grammar is looked for beside the source file, and then from the crate's root. The crate
/// must depend on `rdp-runtime`. After the path may come, with commas, the options `main`
/// (`--main`), `force` (`-F`), `plain` (`-p`), `name_rules` (`-E`) and `trace_rules` (`-R`).
#[proc_macro]
pub fn include_grammar(input: TokenStream) -> TokenStream {
    expand(input).unwrap_or_else(|(span, message)| call("compile_error", message.trim_end(), span))
}

fn expand(input: TokenStream) -> Result<TokenStream, (Span, String)> {
    let mut tokens = input.into_iter().flat_map(ungrouped);
    let first = tokens.next().ok_or((Span::call_site(), USAGE.into()))?;
    let (span, name) = (
        first.span(),
        string_value(&first.to_string()).ok_or((first.span(), USAGE.into()))?,
    );
    let mut builder = Builder::new(locate(&name, span));
    for token in tokens {
        builder = match token.to_string().as_str() {
            "," => builder,
            "main" => builder.main(true),
            "force" => builder.force(true),
            "plain" => builder.plain(true),
            "name_rules" => builder.name_rules(true),
            "trace_rules" => builder.trace_rules(true),
            _ => {
                return Err((
                    token.span(),
                    "the options are `main`, `force`, `plain`, `name_rules` and `trace_rules`"
                        .into(),
                ));
            }
        };
    }
    let Generated {
        code,
        messages,
        files,
        ..
    } = builder.generate();
    let code = code.ok_or_else(|| {
        (
            span,
            format!("the grammar `{name}` has errors\n\n{messages}"),
        )
    })?;
    // A stable macro has no other way to warn.
    eprint!("{messages}");

    // rustc can show an action only if it stands in a file.
    let mut output = match stash(&code, &name) {
        Some(path) => call("include", &path, Span::call_site()),
        None => code
            .parse()
            .map_err(|error| (span, format!("the generated parser is not Rust: {error}")))?,
    };
    for path in files
        .iter()
        .filter_map(|file| std::path::absolute(file).ok())
    {
        // Reading a file makes cargo build again when it changes.
        let reads = format!(
            "const _: &[u8] = ::core::include_bytes!({});",
            Literal::string(&path.to_string_lossy())
        );
        output.extend(reads.parse::<TokenStream>());
    }
    Ok(output)
}

/// A `macro_rules!` that passes on a `$path:literal` wraps it in an invisible group.
fn ungrouped(token: TokenTree) -> TokenStream {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => group.stream(),
        token => token.into(),
    }
}

/// The text of a string literal, raw or with the escapes that a path can need.
fn string_value(literal: &str) -> Option<String> {
    if let Some(raw) = literal.strip_prefix('r') {
        return Some(
            raw.trim_matches('#')
                .strip_prefix('"')?
                .strip_suffix('"')?
                .into(),
        );
    }
    let parts = literal.strip_prefix('"')?.strip_suffix('"')?.split(r"\\");
    Some(
        parts
            .map(|part| part.replace("\\\"", "\"").replace("\\'", "'"))
            .collect::<Vec<_>>()
            .join("\\"),
    )
}

/// The grammar beside the calling file, or else from the crate's root.
fn locate(name: &str, span: Span) -> PathBuf {
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    // rust-analyzer does not say which file calls.
    let folder = span
        .local_file()
        .and_then(|file| Some(file.parent()?.to_owned()))
        .unwrap_or_else(|| root.join("src"));
    let (beside, from_root) = (folder.join(name), root.join(name));
    let exists = |path: &Path| path.is_file() || path.with_extension("bnf").is_file();
    let path = if exists(&beside) || !exists(&from_root) {
        beside
    } else {
        from_root
    };
    let relative = std::env::current_dir()
        .ok()
        .and_then(|here| Some(path.strip_prefix(here).ok()?.to_owned()));
    relative.unwrap_or(path)
}

/// Writes `code` into cargo's target folder, under a name made from its content.
fn stash(code: &str, grammar: &str) -> Option<String> {
    let of_rustc = std::env::args_os()
        .skip_while(|argument| argument != "--out-dir")
        .nth(1);
    let folder = std::path::absolute(of_rustc.or_else(|| std::env::var_os("OUT_DIR"))?)
        .ok()?
        .join("rdp");
    let mut hasher = DefaultHasher::new();
    code.hash(&mut hasher);
    let path = folder.join(format!(
        "{}-{:016x}.rs",
        Path::new(grammar).file_stem()?.to_str()?,
        hasher.finish()
    ));
    if !path.is_file() {
        std::fs::create_dir_all(&folder).ok()?;
        rdp_runtime::files::replace(&path, code.as_bytes()).ok()?;
    }
    path.into_os_string().into_string().ok()
}

/// `name!("argument");`
fn call(name: &str, argument: &str, span: Span) -> TokenStream {
    let argument = TokenTree::from(Literal::string(argument));
    let tokens: [TokenTree; 4] = [
        Ident::new(name, span).into(),
        Punct::new('!', Spacing::Alone).into(),
        Group::new(Delimiter::Parenthesis, argument.into()).into(),
        Punct::new(';', Spacing::Alone).into(),
    ];
    let placed = |mut token: TokenTree| {
        token.set_span(span);
        token
    };
    tokens.into_iter().map(placed).collect()
}
