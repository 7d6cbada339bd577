regex_automata_macro::regex_dfa! {
    let broken = "(";
    fn a(&str) = "(?&broken)";
    fn b(&str) = "(?&broken)+";
    fn c(&[u8]) = "[";
    #[dfa(find, captures)]
    struct D(&str) = "(?<x>";
    fn fine(&str) = "a";
    #[dfa(fnd, captures)]
    struct E(&[u8]) = "(?<key>a)(?<value>b)?";
    struct F(&[Option<u8>]) = "Some (";
    #[cfg_attr(all(), dfa(shape = "match"), dfa(shape = "table"))]
    struct G(&str) = "g";
}

impl D {
    const IS_RIGHT: () = assert!(Self::matches("x!") && !Self::new().is_dead());
}
impl<'a> From<ECaptures<'a>> for (&'a [u8], Option<&'a [u8]>) {
    fn from(ECaptures { key, value, .. }: ECaptures<'a>) -> Self {
        (key, value)
    }
}
#[derive(Clone, Copy, Debug, Default)]
struct Streams(D, E, F, G);

const _: () = assert!(a("") && fine("a"));
static START: D = D::new();

fn main() {
    let found: Option<DCaptures<'_>> = D::captures("");
    let _ = (D::IS_RIGHT, E::find(b""), F::matches(&[None]), found.unwrap().y);
    println!("{} {} {:?} {}", b(""), c(b""), D::find(""), found.unwrap().x);
}
