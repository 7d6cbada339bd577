//! A rule that reads to the end of each run of letters, and fails.

tokens! {
    options []
    skip []
    any_case {}
    exact {}
    patterns {
        Key "[a-z]{200,}="
        Letter "[a-z]"
    }
    roles { [] [] [] [Letter] }
}
