//! Says which of JSON Schema's string formats each argument has.

mod patterns;

fn main() {
    let mut values: Vec<String> = std::env::args().skip(1).collect();
    if values.is_empty() {
        values = ["2024-02-29", "2023-02-29", "::ffff:10.0.0.1", "15:59:60-08:00", "P1Y2M"]
            .map(String::from)
            .into();
    }
    for value in values {
        let formats: Vec<_> = patterns::FORMATS
            .iter()
            .filter(|format| format.1(&value))
            .map(|format| format.0)
            .collect();
        println!("{value}: {formats:?}");
    }
}
