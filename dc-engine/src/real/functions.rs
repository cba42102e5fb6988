//! The library's kernels, on exact numbers and reals alike.

use std::cmp::Ordering;

use super::magnitude::Magnitude;
use super::operation::Operation;
use super::powers::is_odd;
use super::quantity::Quantity;
use super::supervisor::{Reals, Supervisor, Warning};
use crate::math::{Kernel, Refusal};
use crate::number::{Number, Operator, Rounding};

/// A function's argument is known to this many places before the function is asked.
const ARGUMENT_PLACES: u32 = 8;

/// How a kernel is carried over to reals.
enum Method {
    /// It is a step of a recipe. Its domain ends at these points, from which its operand is told apart.
    Step { edges: &'static [i64] },
    /// It is a step for exact operands. Otherwise it is the first kernel, or 1, over the second.
    Ratio(Option<Kernel>, Kernel),
    /// It rounds to the places of its second operand.
    Rounding(Rounding),
    /// Its result is exact, and depends only on whole parts and on whether there are fractions.
    Whole,
    /// It has a method of its own.
    Special,
}

fn method(kernel: Kernel) -> Method {
    use Kernel::*;
    match kernel {
        Pi | Sine | Cosine | Arctangent | Exponential | Sinh | Cosh | Tanh | Asinh | Degrees
        | Radians | SineOfDegrees | CosineOfDegrees | Hypotenuse => Method::Step { edges: &[] },
        Logarithm => Method::Step { edges: &[0] },
        Acosh => Method::Step { edges: &[1] },
        Arcsine | Arccosine | Atanh => Method::Step { edges: &[1, -1] },
        Tangent => Method::Ratio(Some(Sine), Cosine),
        Cotangent => Method::Ratio(Some(Cosine), Sine),
        TangentOfDegrees => Method::Ratio(Some(SineOfDegrees), CosineOfDegrees),
        Secant => Method::Ratio(None, Cosine),
        Cosecant => Method::Ratio(None, Sine),
        Rounded => Method::Rounding(Rounding::HalfAwayFromZero),
        Inward => Method::Rounding(Rounding::TowardZero),
        Outward => Method::Rounding(Rounding::AwayFromZero),
        Whole | Floor | Ceiling | Gcd | Lcm | ModularInverse | IsPrime | Factorial
        | Combinations | Permutations | Fibonacci | And | Or | Xor | Shift | Bits | Mirror => {
            Method::Whole
        }
        Sign | Bessel | Angle | LogarithmToBase | Power | Root => Method::Special,
    }
}

/// Whether a recipe may hold this kernel with an operand that is a real.
#[cfg(test)]
pub(super) fn is_step(kernel: Kernel) -> bool {
    matches!(method(kernel), Method::Step { .. })
        || matches!(kernel, Kernel::Bessel | Kernel::Angle)
}

impl<S: Supervisor> Reals<'_, S> {
    /// The kernel's true value. Operands that it does not take are zero.
    pub fn function(
        &mut self,
        kernel: Kernel,
        [x, y]: [Quantity; 2],
    ) -> Result<Quantity, S::Error> {
        match method(kernel) {
            Method::Step { edges } => {
                let x = edges.iter().try_fold(x, |x, &edge| self.apart_from(x, edge))?;
                self.step(kernel, [x, y])
            }
            Method::Ratio(..) if x.as_real().is_none() => self.step(kernel, [x, y]),
            Method::Ratio(top, bottom) => {
                let bottom = self.step(bottom, [x.clone(), Quantity::ZERO])?;
                if self.sign(&bottom)?.is_eq() {
                    return self.checked(Err(Refusal::Domain("the function has a pole there")));
                }
                let top = top.map_or(Ok(Quantity::ONE), |top| self.step(top, [x, y]))?;
                self.quotient(top, bottom)
            }
            Method::Rounding(rounding) => self.rounded(kernel, rounding, &x, &y),
            Method::Whole => {
                let operands = [self.stand_in(&x)?, self.stand_in(&y)?];
                self.exact_function(kernel, operands)
            }
            Method::Special => match kernel {
                Kernel::Sign => {
                    Ok(Number::Integer(self.compare(&x, &Quantity::ZERO)? as i64).into())
                }
                Kernel::Bessel => {
                    let order = self.stand_in(&x)?;
                    let order = self.study(&order, Number::truncated)?;
                    self.step(kernel, [order.into(), y])
                }
                Kernel::Angle => self.angle(x, y),
                Kernel::LogarithmToBase => self.logarithm(x, y),
                Kernel::Root => self.root(x, y),
                _ if y.as_real().is_none() && self.is_pole_of_power(&x, &y)? => {
                    self.exact_function(kernel, [Number::ZERO, Number::Integer(-1)])
                }
                _ => self.power(x, y),
            },
        }
    }

    fn step(&mut self, kernel: Kernel, operands: [Quantity; 2]) -> Result<Quantity, S::Error> {
        for real in operands.iter().filter_map(Quantity::as_real) {
            if real.ball().radius > Magnitude::last_place(ARGUMENT_PLACES) {
                self.narrow(real, self.settings.places())?;
            }
        }
        // A whole value at 0 or 1, such as that of cos 0 or ln 1, is exact.
        let may_be_whole = kernel.arity() == 1
            && matches!(&operands[0], Quantity::Exact(x)
                if x.is_zero() || self.against_one(x)?.is_eq());
        if kernel == Kernel::Logarithm && self.sign(&operands[0])?.is_le() {
            self.supervisor.warn(Warning::NoLogarithm)?;
            return self.exact_function(kernel, [Number::ZERO, Number::ZERO]);
        }
        let real = self.make_real(Operation::Function(kernel), operands)?;
        let whole = if may_be_whole { self.as_whole(&real.approximation())? } else { None };
        Ok(whole.map_or(real.into(), Quantity::Exact))
    }

    /// The kernel's own result, or its own words for a refusal.
    fn exact_function(
        &mut self,
        kernel: Kernel,
        operands: [Number; 2],
    ) -> Result<Quantity, S::Error> {
        let (precision, arity) = (self.precision(self.settings.scale), kernel.arity());
        let cost = kernel.cost(&operands[..arity], precision);
        let result =
            self.supervisor.run(cost, move || kernel.apply(&operands[..arity], precision))?;
        self.checked(result).map(Quantity::Exact)
    }

    fn rounded(
        &mut self,
        kernel: Kernel,
        rounding: Rounding,
        x: &Quantity,
        places: &Quantity,
    ) -> Result<Quantity, S::Error> {
        let (places, precision) = (self.stand_in(places)?, self.precision(0));
        let count = self.study(&places, Number::saturating_i64)?.clamp(0, u32::MAX.into()) as u32;
        let alike = match x {
            Quantity::Exact(x) => x.clone(),
            Quantity::Real(real) => {
                self.checked(precision.allow(count.into()))?;
                let places = places.clone();
                self.rounding_alike(real, count, rounding, move |x| {
                    kernel.apply(&[x.clone(), places.clone()], precision)
                })?
            }
        };
        self.exact_function(kernel, [alike, places])
    }

    /// The angle leaps from pi to minus pi where the height changes its sign.
    fn angle(&mut self, height: Quantity, width: Quantity) -> Result<Quantity, S::Error> {
        if width.with_ball(|ball| ball.sign() == Some(Ordering::Greater)) {
            return self.step(Kernel::Angle, [height, width]);
        }
        let height = self.apart_from(height, 0)?;
        let width = if self.sign(&height)?.is_eq() { self.apart_from(width, 0)? } else { width };
        self.step(Kernel::Angle, [height, width])
    }

    fn logarithm(&mut self, x: Quantity, base: Quantity) -> Result<Quantity, S::Error> {
        if x.as_real().is_none() && base.as_real().is_none() {
            return self.step(Kernel::LogarithmToBase, [x, base]);
        }
        let base = self.apart_from(base, 1)?;
        let signs = [self.sign(&x)?, self.sign(&base)?];
        let is_one = matches!(&base, Quantity::Exact(base) if self.against_one(base)?.is_eq());
        if is_one || signs.iter().any(|sign| sign.is_le()) {
            let signs = signs.map(|sign| Number::Integer(sign as i64));
            return self.exact_function(Kernel::LogarithmToBase, signs);
        }
        let top = self.step(Kernel::Logarithm, [x, Quantity::ZERO])?;
        let bottom = self.step(Kernel::Logarithm, [base, Quantity::ZERO])?;
        self.quotient(top, bottom)
    }

    fn root(&mut self, x: Quantity, degree: Quantity) -> Result<Quantity, S::Error> {
        let (sign, degree) = (self.sign(&x)?, self.apart_from(degree, 0)?);
        let like_degree = match sign {
            Ordering::Less => self.stand_in(&degree)?,
            _ => Number::Integer(self.sign(&degree)? as i64),
        };
        let is_allowed = match sign {
            Ordering::Less => self.as_whole(&like_degree)?.is_some_and(|whole| is_odd(&whole)),
            Ordering::Equal => false,
            Ordering::Greater => !like_degree.is_zero(),
        };
        if !is_allowed {
            let root =
                self.exact_function(Kernel::Root, [Number::Integer(sign as i64), like_degree]);
            return root.map(|_zero| Quantity::ZERO);
        }
        let size = self.absolute(x)?;
        let root = match (&size, &degree) {
            // A root of degree 1 or more is no smaller than its argument, so places are enough.
            (Quantity::Exact(_), Quantity::Exact(n)) if self.against_one(n)?.is_ge() => {
                self.step(Kernel::Root, [size, degree])?
            }
            _ => {
                let exponent = self.arithmetic(Operator::Divide, Quantity::ONE, degree)?;
                self.positive_power(size, exponent)?
            }
        };
        if sign.is_lt() { self.negated(root) } else { Ok(root) }
    }

    /// `^` calls this a division by zero, and `pow` has words of its own.
    fn is_pole_of_power(&mut self, base: &Quantity, exponent: &Quantity) -> Result<bool, S::Error> {
        Ok(self.sign(exponent)?.is_lt() && self.sign(base)?.is_eq())
    }
}
