//! The table of kernels. A row makes a dc command; a `Kernel:` tag in `lib/` makes bc use it.

use super::Outcome;
use super::exact::{bits, counting, divisors, primality, rounding};
use super::real::{circular, classic, degrees, hyperbolic, logarithms, powers};
use crate::number::{Number, Precision};

/// Makes each row into arms of `match`es, since a table of pointers would be relocated at start-up.
macro_rules! kernels {
    ($($kernel:ident: $word:literal ($($operand:ident),*) $function:path, $meaning:literal;)*) => {
        /// A library function that the engine computes itself: `( operands -- result )`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kernel {
            $(#[doc = $meaning] $kernel,)*
        }

        impl Kernel {
            pub const ALL: &[Self] = &[$(Self::$kernel),*];

            /// What is written after `@`.
            pub fn word(self) -> &'static str {
                match self { $(Self::$kernel => $word,)* }
            }

            /// The names of the operands, with the top of the stack last.
            pub fn operands(self) -> &'static str {
                match self { $(Self::$kernel => stringify!($($operand)*),)* }
            }

            /// What the result is, in a few words.
            pub fn meaning(self) -> &'static str {
                match self { $(Self::$kernel => $meaning,)* }
            }

            pub(crate) fn arity(self) -> usize {
                match self { $(Self::$kernel => <[&str]>::len(&[$(stringify!($operand)),*]),)* }
            }

            fn call(self, operands: &[Number], precision: Precision) -> Outcome {
                match (self, operands) {
                    $((Self::$kernel, [$($operand),*]) => $function($($operand,)* precision),)*
                    _ => unreachable!("a kernel is given as many operands as its arity"),
                }
            }
        }
    };
}

kernels! {
    Sine: "sin" (x) classic::sine, "The sine of x radians";
    Cosine: "cos" (x) classic::cosine, "The cosine of x radians";
    Arctangent: "atan" (x) classic::arctangent, "The arctangent";
    Logarithm: "ln" (x) classic::logarithm, "The natural logarithm";
    Exponential: "exp" (x) classic::exponential, "The exponential";
    Bessel: "bessel" (n, x) classic::bessel, "The Bessel function of order n";

    Pi: "pi" () circular::pi, "Pi";
    Tangent: "tan" (x) circular::tangent, "The tangent of x radians";
    Secant: "sec" (x) circular::secant, "The secant of x radians";
    Cosecant: "csc" (x) circular::cosecant, "The cosecant of x radians";
    Cotangent: "cot" (x) circular::cotangent, "The cotangent of x radians";
    Arcsine: "asin" (x) circular::arcsine, "The arcsine";
    Arccosine: "acos" (x) circular::arccosine, "The arccosine";
    Angle: "angle" (y, x) circular::angle, "The angle of the point (x, y)";
    Degrees: "degrees" (x) circular::degrees, "x radians, in degrees";
    Radians: "radians" (x) circular::radians, "x degrees, in radians";
    SineOfDegrees: "sind" (x) degrees::sine, "The sine of x degrees";
    CosineOfDegrees: "cosd" (x) degrees::cosine, "The cosine of x degrees";
    TangentOfDegrees: "tand" (x) degrees::tangent, "The tangent of x degrees";

    Sinh: "sinh" (x) hyperbolic::sine, "The hyperbolic sine";
    Cosh: "cosh" (x) hyperbolic::cosine, "The hyperbolic cosine";
    Tanh: "tanh" (x) hyperbolic::tangent, "The hyperbolic tangent";
    Asinh: "asinh" (x) hyperbolic::inverse_sine, "The inverse hyperbolic sine";
    Acosh: "acosh" (x) hyperbolic::inverse_cosine, "The inverse hyperbolic cosine";
    Atanh: "atanh" (x) hyperbolic::inverse_tangent, "The inverse hyperbolic tangent";

    LogarithmToBase: "log" (x, base) logarithms::to_base, "The logarithm of x to that base";
    Power: "pow" (x, y) powers::power, "x to the real power y";
    Root: "root" (x, n) powers::root, "The nth root of x";
    Hypotenuse: "hypot" (x, y) powers::hypotenuse, "The square root of x^2 + y^2";

    Sign: "sign" (x) rounding::sign, "-1, 0 or 1, as x is negative, zero or positive";
    Whole: "whole" (x) rounding::whole, "x without its fraction";
    Floor: "floor" (x) rounding::floor, "The greatest whole number not above x";
    Ceiling: "ceil" (x) rounding::ceiling, "The least whole number not below x";
    Rounded: "rounded" (x, places) rounding::nearest, "x rounded, halves away from zero";
    Inward: "inward" (x, places) rounding::inward, "x cut toward zero";
    Outward: "outward" (x, places) rounding::outward, "x rounded away from zero";

    Gcd: "gcd" (x, y) divisors::greatest_common, "The greatest common divisor";
    Lcm: "lcm" (x, y) divisors::least_multiple, "The least common multiple";
    ModularInverse: "modinv" (x, m) divisors::modular_inverse, "The inverse of x, modulo m";
    IsPrime: "isprime" (n) primality::is_prime, "1 if n is prime, and otherwise 0";
    Factorial: "fact" (n) counting::factorial, "The factorial";
    Combinations: "comb" (n, k) counting::combinations, "The ways to choose k out of n";
    Permutations: "perm" (n, k) counting::permutations, "The ways to line up k out of n";
    Fibonacci: "fib" (n) counting::fibonacci, "The nth Fibonacci number";

    And: "bitand" (x, y) bits::and, "The bits that are set in both";
    Or: "bitor" (x, y) bits::or, "The bits that are set in either";
    Xor: "bitxor" (x, y) bits::exclusive_or, "The bits that are set in just one";
    Shift: "shift" (x, n) bits::shift, "x times 2^n, without its fraction";
    Bits: "bits" (x) bits::length, "The number of binary digits in x";
    Mirror: "mirror" (x, n) bits::mirror, "The lowest n bits of x, in reverse order";
}

impl Kernel {
    pub(crate) fn named(word: &[u8]) -> Option<Self> {
        Self::ALL.iter().copied().find(|kernel| kernel.word().as_bytes() == word)
    }

    /// The limit on digits bounds the result, and not the numbers that lead to it.
    /// A function whose result can be far longer than its operands also checks beforehand.
    #[inline]
    pub(crate) fn apply(self, operands: &[Number], precision: Precision) -> Outcome {
        let result = self.call(operands, precision)?;
        if result.fixed().is_none() {
            precision.allow(result.size())?;
        }
        Ok(result)
    }
}
