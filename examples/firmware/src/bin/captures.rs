//! The flash of `subjects::captures`.
#![no_std]
#![no_main]

firmware::measure!(firmware::subjects::captures);
