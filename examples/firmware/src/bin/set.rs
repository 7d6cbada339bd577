//! The flash of `subjects::set`.
#![no_std]
#![no_main]

firmware::measure!(firmware::subjects::set);
