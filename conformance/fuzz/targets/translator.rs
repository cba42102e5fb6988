//! Any bytes as bc source. Whatever dc text comes of them must compile.

#![no_main]

use std::sync::LazyLock;

use bc_front::Target;
use dc_engine::Machine;
use harness::{Input, LIBRARY, Sandbox};

libfuzzer_sys::fuzz_target!(init: LazyLock::force(&LIBRARY), |bytes: &[u8]| {
    let input = Input::new(bytes);
    if input.has(b'c') {
        bc_front::check(&input.bc_options(), "input", input.text, &mut Input::examine);
    } else {
        translate_and_compile(&input);
    }
});

fn translate_and_compile(input: &Input) {
    let mut machine = Machine::new(Sandbox::default(), Default::default());
    if input.bc_options().target == Target::Native {
        _ = machine.feed(b"#bcdc 1\n");
    }
    input.translate(input.bc_options(), |text| {
        assert_eq!(machine.check(text), [], "in {}", text.escape_ascii());
        true
    });
}
