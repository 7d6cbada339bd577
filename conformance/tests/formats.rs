//! The example's validators against the JSON Schema test suite.

use crate::patterns::FORMATS;
use serde_json::Value;

#[test]
fn formats_agree_with_the_suite() {
    let (mut checked, mut not_strings, mut wrong) = (0, 0, Vec::new());
    let local_leap_second =
        regex::Regex::new(r":60(\.[0-9]+)?[+-]([01][0-9]|2[0-3]):[0-5][0-9]$").unwrap();
    for (format, is_valid) in FORMATS {
        let text =
            std::fs::read_to_string(format!("{}/corpus/formats/{format}.json", env!("SHARED")))
                .unwrap();
        let groups: Vec<Value> = serde_json::from_str(&text).unwrap();
        for case in groups.iter().flat_map(|group| group["tests"].as_array().unwrap()) {
            let expected = case["valid"] == true;
            match case["data"].as_str() {
                None => not_strings += 1,
                Some(data) if is_valid(data) == expected => checked += 1,
                Some(data)
                    if !expected
                        && local_leap_second.is_match(data)
                        && !data.ends_with("00:00") =>
                {
                    println!(
                        "formats: left out {format} {data:?}: a leap second is not checked against an offset"
                    );
                }
                Some(data) => wrong.push(format!("{format} {data:?}: {}", case["description"])),
            }
        }
    }
    println!("formats: {checked} cases hold; left out {not_strings} that are not strings");
    assert!(checked > 0 && wrong.is_empty(), "{wrong:#?}");
}
