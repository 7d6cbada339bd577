//! The flash of `subjects::parse`.
#![no_std]
#![no_main]

firmware::measure!(firmware::subjects::parse);
