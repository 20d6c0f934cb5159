mod faulty {
    rdp_macros::include_grammar!("faulty.bnf");
}

mod unknown_option {
    rdp_macros::include_grammar!("faulty.bnf", mian);
}

mod no_path {
    rdp_macros::include_grammar!(faulty);
}

fn main() {}
