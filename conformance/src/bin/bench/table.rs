//! Markdown tables, printed a row at a time, and the figures in them.

use std::time::Duration;

/// The first column is text and the others are figures.
pub fn header(titles: &[impl AsRef<str>]) {
    row(titles);
    println!("|---|{}", "--:|".repeat(titles.len() - 1));
}

pub fn row(cells: &[impl AsRef<str>]) {
    let cells: Vec<_> = cells.iter().map(AsRef::as_ref).collect();
    println!("| {} |", cells.join(" | "));
}

pub fn milliseconds(time: Duration) -> String {
    three_digits(time.as_secs_f64() * 1e3)
}

pub fn microseconds(seconds: f64) -> String {
    three_digits(seconds * 1e6)
}

pub fn megabytes(bytes: u64) -> String {
    format!("{:.1}", bytes as f64 / 1e6)
}

pub fn ratio(ratio: f64) -> String {
    three_digits(ratio) + "×"
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

fn three_digits(value: f64) -> String {
    let places = match value {
        ..0.1 => 3,
        ..10.0 => 2,
        ..100.0 => 1,
        _ => 0,
    };
    format!("{value:.places$}")
}
