regex_automata_macro::regex_dfa! {
    #[dfa(find, stream)]
    struct Empty(&str) = "[0-9]*";
    #[dfa(find, stream)]
    enum Reply(&[u8]) { Done = "(?m)OK$", Failed = r"ERROR(?=\r\n)", Ring = "RING\r\n" }
    #[dfa(stream)]
    struct NoSearch(&str) = "a";
    #[dfa(find, stream)]
    fn no_methods(&str) = "a";
}

fn main() {
    let _: Option<usize> = Empty::watcher().feed(b"").or(NoSearch::MAX_LEN);
    let _: Option<(Reply, usize)> = ReplyWatcher::default().feed(b"");
}
