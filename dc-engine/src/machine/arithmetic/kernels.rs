//! Runs the math library's kernels.

use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::math::Kernel;

impl<H: Host> Machine<H> {
    /// `( operands -- result )`
    pub(crate) fn kernel(&mut self, kernel: Kernel) -> Step {
        match kernel.arity() {
            0 => self.kernel_of::<0>(kernel),
            1 => self.kernel_of::<1>(kernel),
            _ => self.kernel_of::<2>(kernel),
        }
    }

    fn kernel_of<const ARITY: usize>(&mut self, kernel: Kernel) -> Step {
        let (operands, precision) = (self.numbers::<ARITY>()?, self.precision());
        if kernel == Kernel::Logarithm && operands.iter().any(|x| x.is_negative() || x.is_zero()) {
            self.warn(Fault::LogarithmOfNonPositive)?;
        }
        let cost = kernel.cost(&operands, precision);
        let result = self.compute(cost, move || Ok(kernel.apply(&operands, precision)))?;
        let result = result.map_err(|refusal| Fault::of_refusal(refusal, precision.max_digits))?;
        self.replace_top(ARITY, result);
        Ok(())
    }
}
