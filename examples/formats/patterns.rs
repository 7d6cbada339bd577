//! JSON Schema's string formats as patterns.

use regex_automata_macro::regex_dfa;

/// A format's name, and its test.
pub type Format = (&'static str, fn(&str) -> bool);

pub const FORMATS: [Format; 8] = [
    ("date", is_date),
    ("date-time", is_date_time),
    ("duration", is_duration),
    ("ipv4", is_ipv4),
    ("ipv6", is_ipv6),
    ("json-pointer", is_json_pointer),
    ("time", is_time),
    ("uuid", is_uuid),
];

regex_dfa! {
    let hex = "[0-9a-fA-F]";
    fn is_uuid(&str) = "(?&hex){8}(-(?&hex){4}){3}-(?&hex){12}";
    fn is_json_pointer(&str) = "(/([^/~]|~[01])*)*";

    let octet = "25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]";
    let ipv4 = r"(?&octet)(\.(?&octet)){3}";
    fn is_ipv4(&str) = "(?&ipv4)";

    // Eight groups, or at most seven around one `::`. An IPv4 address may stand for the last two.
    let group = "(?&hex){1,4}";
    let groups = "(?&group)(:(?&group))*";
    let full = "((?&group):){6}((?&group):(?&group)|(?&ipv4))";
    let gapped = "(?&groups)?::((?&groups)|((?&group):)*(?&ipv4))?";
    let at_most_seven = ":*((?&group):+){0,5}((?&ipv4)|((?&group):+)?(?&group)?:*)";
    fn is_ipv6(&str) = "(?o) (?&full) | ((?&gapped) & (?&at_most_seven))";

    // Every day of a calendar with twelve long months, less those that do not exist.
    let any_day = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
    let fourth = "[02468][048]|[13579][26]";
    let leap_year = "(?o) (.. (?&fourth) - ..00) | (?&fourth) 00";
    let never = ".*-(02-3.|(0[469]|11)-31)";
    let date = r"(?o) (?&any_day) - (?&never) - (.{4} - (?&leap_year)) \-02\-29";
    fn is_date(&str) = "(?&date)";

    // A leap second is taken at any minute. That it falls at 23:59 UTC is arithmetic on the offset,
    // which a DFA could do only with a state for each minute of the day.
    let minute = "([01][0-9]|2[0-3]):[0-5][0-9]";
    let time = r"(?&minute):([0-5][0-9]|60)(\.[0-9]+)?([Zz]|[+-](?&minute))";
    let wrong_leap = "(?o) (..:.. - 23:59) :60 [.0-9]* ([Zz] | [+-]00:00)";
    let time = "(?o) (?&time) - (?&wrong_leap)";
    fn is_time(&str) = "(?&time)";
    fn is_date_time(&str) = "(?&date)[Tt](?&time)";

    let n = "[0-9]+";
    let clock = "T((?&n)H((?&n)M((?&n)S)?)?|(?&n)M((?&n)S)?|(?&n)S)";
    let calendar = "(?&n)Y((?&n)M((?&n)D)?)?|(?&n)M((?&n)D)?|(?&n)D";
    fn is_duration(&str) = "P((?&calendar)(?&clock)?|(?&clock)|(?&n)W)";
}
