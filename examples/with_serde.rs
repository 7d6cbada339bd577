//! A validated newtype in a file of settings. serde builds it through `TryFrom<String>`, so a value
//! that does not match never exists.

use regex_automata_macro::FromPattern;
use serde::{Deserialize, Serialize};

#[derive(FromPattern, Serialize, Deserialize, Debug)]
#[dfa(newtype)]
#[regex_dfa("(?o) [a-z][a-z0-9_]{2,15} - (admin|root)")]
#[serde(try_from = "String")]
struct Username(String);

#[derive(Serialize, Deserialize, Debug)]
struct Settings {
    owner: Username,
}

fn main() -> serde_json::Result<()> {
    let text = r#"{"owner":"ada_l"}"#;
    let settings: Settings = serde_json::from_str(text)?;
    assert_eq!(settings.owner.as_str(), "ada_l");
    assert_eq!(serde_json::to_string(&settings)?, text);

    let error = serde_json::from_str::<Settings>(r#"{"owner":"Ada"}"#).unwrap_err();
    assert!(error.to_string().starts_with("expected `a`-`z` at byte 0"));
    println!("{error}");
    Ok(())
}
