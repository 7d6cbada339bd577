regex_automata_macro::regex_dfa! {
    #[derive(PartialEq)]
    enum Route(&str) { Home = "/", Broken = "/(", Bare, #[dfa(find)] Placed = "/a" }
    enum Empty(&str) {}
    enum Never(&str) { Some = "a", None = "(?o) a & b" }
}

fn main() {
    let _ = Route::of("/") == Some(Route::Broken) && Route::all("/").any(|one| one == Route::Bare);
}
