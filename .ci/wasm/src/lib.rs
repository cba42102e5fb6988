//! Runs a program that the host has written into this module's memory.

use std::cell::RefCell;

use bcdc::Calculator;

thread_local! {
    /// The program before `evaluate`, and what it printed after.
    static TEXT: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Gives the text this length, and returns its address.
#[unsafe(no_mangle)]
pub extern "C" fn text(length: usize) -> *mut u8 {
    TEXT.with_borrow_mut(|text| {
        text.resize(length, 0);
        text.as_mut_ptr()
    })
}

/// Replaces the program with its output and any error, and returns their length.
#[unsafe(no_mangle)]
pub extern "C" fn evaluate(is_dc: bool) -> usize {
    let calculator = if is_dc { Calculator::dc() } else { Calculator::bc().math_library() };
    let mut output = Vec::new();
    if let Err(error) = calculator.evaluate(TEXT.take(), &mut output) {
        output.extend(error.to_string().bytes());
    }
    let length = output.len();
    TEXT.set(output);
    length
}
