//! `rdp check`.

use std::path::PathBuf;

use crate::session::{Failure, Session};

#[derive(clap::Args)]
#[group(id = "check")]
pub struct Arguments {
    /// The grammars; `.bnf` is added to a name with no suffix
    #[arg(required = true, value_name = "GRAMMAR")]
    grammars: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    session.for_each(&arguments.grammars, |grammar| {
        session.load(grammar).map(drop)
    })
}
