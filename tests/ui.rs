//! Each mistake's diagnostic, in a file named for the mistake. `TRYBUILD=overwrite` updates them.

#[test]
fn mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
