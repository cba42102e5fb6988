//! The rows of the growth table for the math library. Each runs every name of its function.

use super::{Series, operand};

/// On `x` and `y`, two fractions that have as many places as `scale`.
const REAL: &[&str] = &[
    "s(x) sin(x)",
    "c(x) cos(x)",
    "a(x) atan(x) arctan(x)",
    "l(x) ln(x) log(x)",
    "e(x) exp(x)",
    "j(2,x) jn(2,x) bessel(2,x)",
    "tan(x)",
    "sec(x) csc(x) cot(x)",
    "sind(x) cosd(x) tand(x)",
    "asin(x)",
    "acos(x)",
    "atan2(y,x) a2(y,x)",
    "pi() pi(scale)",
    "r2d(x) d2r(x)",
    "sinh(x) cosh(x) tanh(x)",
    "asinh(x) acosh(1+x) atanh(x)",
    "log(x,y)",
    "log2(x) l2(x) log10(x) l10(x)",
    "pow(x,y) p(x,y)",
    "root(x,y)",
    "root(x,7) cbrt(x) pow(x,2.5)",
];

/// On `x` and `y`, two whole numbers of `n` digits, and `u`, which has as many places too.
const EXACT: &[&str] = &[
    "abs(u) sign(u) min(x,y) max(x,y)",
    "trunc(u) floor(u) ceil(u) round(u)",
    "round(u,n/2) r(u,n/2) ceil(u,n/2)",
    "round(1.5,n)",
    "mod(x*x,y) divmod(x*x,y,z[])",
    "gcd(x,y+1)",
    "lcm(x,y+1)",
    "modinv(2*x*y+1,y*y)",
    "fact(n/5)",
    "comb(4*n,2*n)",
    "perm(10^20,n/20)",
    "fib(5*n)",
    "root(x,3)",
    "hypot(x,y)",
    "log10(10^n+1) log2(8^n-1)",
    "modexp(x,65537,y)",
    "band(x,y) bor(x,y) bxor(x,y) bshl(x,n) bshr(x,n)",
    "bnot(x) bnotn(x,n) bnot8(x) bnot16(x) bnot32(x) bnot64(x)",
    "brev(x) brevn(x,n) brev8(x) brev16(x) brev32(x) brev64(x)",
    "brol(x,n) broln(x,n,n) brol8(x,y) brol16(x,y) brol32(x,y) brol64(x,y)",
    "bror(x,n) brorn(x,n,n) bror8(x,y) bror16(x,y) bror32(x,y) bror64(x,y)",
    "bmodn(x,n/4) bmod8(x) bmod16(x) bmod32(x) bmod64(x)",
    "ubytes(x) sbytes(x) s2u(-x) s2un(-x,n)",
    "irand(x) i2rand(x,y) frand(n) ifrand(x,n) srand(x)",
];

/// The same, for the functions that print.
const PRINTING: &[&str] = &[
    "hex(x) binary(x) output(x,7)",
    "plz(u-x) plznl(u-x) pnlz(u-x) pnlznl(u-x)",
    "uint(x) uintn(x,n/2) intn(-x,n/2)",
    "hex_uint(x,n/2) binary_uint(x,n/2) output_uint(x,n/2) output_byte(x,n/4)",
    "uint8(x) uint16(x) uint32(x) uint64(x) int8(x) int16(x) int32(x) int64(x)",
];

pub fn series() -> impl Iterator<Item = Series> {
    let rows = |rows: &'static [&str], smaller_size, set_up: fn(usize) -> String, prefix| {
        rows.iter().map(move |calls| {
            let work: String = calls.split(' ').map(|call| format!("{prefix}{call}\n")).collect();
            let name = format!("library: {}", names(calls));
            Series { name, smaller_size, set_up, work: Box::new(move |_| work.clone()) }
        })
    };
    rows(REAL, 30_000, fractions, "z = ")
        .chain(rows(EXACT, 100_000, wholes, "z = "))
        .chain(rows(PRINTING, 10_000, wholes, ""))
}

/// The first three calls, which say enough.
fn names(calls: &str) -> String {
    let shown: Vec<_> = calls.split(' ').take(3).map(|call| format!("`{call}`")).collect();
    shown.join(" ") + if calls.split(' ').count() > 3 { " …" } else { "" }
}

fn fractions(places: usize) -> String {
    format!("scale = {places}; x = sqrt(2) / 2; y = sqrt(3) / 2\n")
}

fn wholes(digits: usize) -> String {
    let operands = operand('x', 7, digits) + &operand('y', 3, digits);
    format!("{operands}n = {digits}; scale = n; u = x + 1 / 7; scale = 0\n")
}
