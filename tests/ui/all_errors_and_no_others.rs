regex_automata_macro::regex_dfa! {
    let broken = "(";
    fn a(&str) = "(?&broken)";
    fn b(&str) = "(?&broken)+";
    fn c(&[u8]) = "[";
    #[dfa(find, captures)]
    struct D(&str) = "(?<x>";
    fn fine(&str) = "a";
}

const _: () = assert!(a("") && fine("a"));
static START: D = D::new();

fn main() {
    let found: Option<DCaptures<'_>> = D::captures("");
    println!("{} {} {:?} {}", b(""), c(b""), D::find(""), found.unwrap().x);
}
