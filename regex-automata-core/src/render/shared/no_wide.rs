//! Over bytes there are no characters of several bytes.

pub struct Wide;
