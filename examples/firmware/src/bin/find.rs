//! The flash of `subjects::find`.
#![no_std]
#![no_main]

firmware::measure!(firmware::subjects::find);
