//! Any bytes as dc text, compiled whole as a macro, and then a line at a time.

#![no_main]

use harness::Input;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = Input::new(bytes);
    let mut machine = input.machine(input.dc_options(), 0);
    for fault in machine.check(input.text) {
        assert!(!fault.to_string().is_empty());
    }
    // What follows `q` is input too.
    if input.lines().all(|line| machine.feed(line).is_ok() && !machine.host.is_cut_short) {
        _ = machine.end();
        assert!(!machine.is_unfinished());
    }
});
