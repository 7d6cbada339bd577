//! The flash of `subjects::watcher`.
#![no_std]
#![no_main]

firmware::measure!(firmware::subjects::watcher);
