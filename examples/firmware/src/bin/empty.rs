//! The program that the others are measured against.
#![no_std]
#![no_main]

firmware::measure!(str::is_empty);
