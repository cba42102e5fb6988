//! A real number as it is stored: its ball, and the recipe by which that can be made narrower.

use std::borrow::Cow;
use std::cell::{Cell, Ref, RefCell};
use std::mem;
use std::rc::Rc;

use super::ball::{Accuracy, Ball};
use super::operation::Operation;
use crate::number::Number;

/// The longest chain of operations that a recipe may be.
const MOST_DEPTH: u16 = 10_000;
/// A formula of this many operations keeps its recipe even when the ledger is full.
const SHORT_FORMULA: u8 = 32;
/// The bytes that all recipes together may hold, unless the limit on memory asks for fewer.
const MOST_BYTES: u64 = 32 << 20;

/// A number under `-m`.
#[derive(Clone)]
pub enum Quantity {
    Exact(Number),
    Real(Real),
}

/// A number that is known to within a bound.
#[derive(Clone)]
pub struct Real(Rc<Node>);

struct Node {
    /// Its midpoint has the places that arithmetic works with.
    ball: RefCell<Ball>,
    /// The value is a fraction whose denominator has at most this many digits, unless it is `MAX`.
    denominator_digits: u32,
    recipe: Option<Recipe>,
}

struct Recipe {
    operation: Operation,
    /// Each real among them has a recipe too.
    operands: [Quantity; 2],
    depth: u16,
    /// The operations that it takes to write the formula out, or `MAX` for more.
    length: u8,
    /// The places at which it has been worked out.
    places: Cell<u32>,
    /// The ball at those places, if they are more than it began with.
    refined: RefCell<Option<Box<Ball>>>,
    /// What it has entered in the ledger.
    bytes: Cell<u32>,
    ledger: Rc<Ledger>,
}

/// The memory that one machine's recipes hold.
#[derive(Default)]
pub struct Ledger {
    bytes: Cell<u64>,
}

impl Ledger {
    pub fn bytes(&self) -> u64 {
        self.bytes.get()
    }

    /// What recipes may hold under a limit on all memory.
    #[inline]
    pub fn allowance(max_memory: Option<u64>) -> u64 {
        max_memory.map_or(MOST_BYTES, |most| MOST_BYTES.min(most / 4))
    }
}

impl Quantity {
    pub const ZERO: Self = Self::Exact(Number::ZERO);
    pub const ONE: Self = Self::Exact(Number::ONE);

    pub fn as_real(&self) -> Option<&Real> {
        match self {
            Self::Exact(_) => None,
            Self::Real(real) => Some(real),
        }
    }

    /// Calls `work` with the ball that arithmetic works with.
    #[inline(always)]
    pub(super) fn with_ball<T>(&self, work: impl FnOnce(&Ball) -> T) -> T {
        let (exact, borrowed);
        work(match self {
            Self::Exact(number) => {
                exact = Ball::exact(number.clone());
                &exact
            }
            Self::Real(real) => {
                borrowed = real.ball();
                &borrowed
            }
        })
    }

    /// The narrowest ball that is known.
    pub(super) fn best_ball(&self) -> Ball {
        match self {
            Self::Exact(number) => Ball::exact(number.clone()),
            Self::Real(real) => real.best_ball(),
        }
    }

    #[inline]
    pub(super) fn denominator_digits(&self) -> u32 {
        match self {
            Self::Exact(number) => number.scale(),
            Self::Real(real) => real.denominator_digits(),
        }
    }

    /// The depth and the length of its recipe. Nothing for a real that has none.
    #[inline]
    fn extent(&self) -> Option<(u16, u8)> {
        match self {
            Self::Exact(_) => Some((0, 0)),
            Self::Real(real) => real.0.recipe.as_ref().map(|recipe| (recipe.depth, recipe.length)),
        }
    }

    /// The memory that a recipe takes for it.
    #[inline]
    fn own_bytes(&self) -> usize {
        match self {
            Self::Exact(number) => number.held_bytes(),
            Self::Real(_) => 0,
        }
    }
}

impl From<Number> for Quantity {
    fn from(number: Number) -> Self {
        Self::Exact(number)
    }
}

impl From<Real> for Quantity {
    fn from(real: Real) -> Self {
        Self::Real(real)
    }
}

/// The size of a recipe that there is room for.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    depth: u16,
    length: u8,
}

impl Extent {
    /// That of a recipe with these operands, unless it cannot be kept.
    #[inline]
    pub fn of([left, right]: &[Quantity; 2], is_ledger_full: bool) -> Option<Self> {
        let ((left_depth, left_length), (right_depth, right_length)) =
            (left.extent()?, right.extent()?);
        let depth = left_depth.max(right_depth) + 1;
        let length = left_length.saturating_add(right_length).saturating_add(1);
        let fits = depth <= MOST_DEPTH && (!is_ledger_full || length <= SHORT_FORMULA);
        fits.then_some(Self { depth, length })
    }
}

impl Real {
    /// A real that keeps only its bound.
    #[inline]
    pub(super) fn without_recipe(ball: Ball, denominator_digits: u32) -> Self {
        Self(Rc::new(Node { ball: RefCell::new(ball), denominator_digits, recipe: None }))
    }

    /// The result of an operation that was worked out at `places` places.
    #[inline]
    pub(super) fn with_recipe(
        ball: Ball,
        denominator_digits: u32,
        (operation, operands, places): (Operation, [Quantity; 2], u32),
        Extent { depth, length }: Extent,
        ledger: &Rc<Ledger>,
    ) -> Self {
        let held = ball.midpoint.held_bytes() + operands[0].own_bytes() + operands[1].own_bytes();
        let bytes = u32::try_from(NODE_BYTES + held).unwrap_or(u32::MAX);
        ledger.bytes.update(|sum| sum + u64::from(bytes));
        let recipe = Some(Recipe {
            operation,
            operands,
            depth,
            length,
            places: Cell::new(places),
            refined: RefCell::new(None),
            bytes: Cell::new(bytes),
            ledger: Rc::clone(ledger),
        });
        Self(Rc::new(Node { ball: RefCell::new(ball), denominator_digits, recipe }))
    }

    #[inline]
    pub(super) fn ball(&self) -> Ref<'_, Ball> {
        self.0.ball.borrow()
    }

    pub(super) fn best_ball(&self) -> Ball {
        let refined = self.0.recipe.as_ref().and_then(|recipe| recipe.refined.borrow().clone());
        refined.map_or_else(|| self.ball().clone(), |ball| *ball)
    }

    #[inline]
    pub(super) fn denominator_digits(&self) -> u32 {
        self.0.denominator_digits
    }

    /// Whether the two are copies of one result, and so equal whatever is known of it.
    pub(super) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// The last step of its recipe, if it has one.
    pub(super) fn step(&self) -> Option<(Operation, &[Quantity; 2])> {
        self.0.recipe.as_ref().map(|recipe| (recipe.operation, &recipe.operands))
    }

    /// The places at which its recipe has been worked out, if it has one.
    pub(super) fn places(&self) -> Option<u32> {
        self.0.recipe.as_ref().map(|recipe| recipe.places.get())
    }

    pub(super) fn depth(&self) -> u16 {
        self.0.recipe.as_ref().map_or(0, |recipe| recipe.depth)
    }

    /// Takes what its recipe gave at `places` places, if that is narrower than what is known.
    /// Arithmetic goes on with a copy at its own accuracy, so that it is no slower afterwards.
    pub(super) fn learn(&self, places: u32, ball: Option<Ball>, working: Accuracy) {
        let recipe = self.0.recipe.as_ref().expect("only a recipe is worked out");
        recipe.places.set(places);
        let known = self.best_ball();
        let Some(ball) = ball.filter(|ball| ball.radius < known.radius) else { return };
        let added = ball.midpoint.held_bytes().saturating_sub(known.midpoint.held_bytes());
        let before = recipe.bytes.get();
        recipe.bytes.set(before.saturating_add(added.try_into().unwrap_or(u32::MAX)));
        recipe.ledger.bytes.update(|sum| sum + u64::from(recipe.bytes.get() - before));
        let short: Cow<Ball> = ball.cut(working.places_at(ball.size));
        if short.radius < self.ball().radius {
            self.0.ball.replace(short.into_owned());
        }
        recipe.refined.replace(Some(Box::new(ball)));
    }

    /// The bytes that it holds and the ledger does not count, shared among its copies.
    pub fn unlisted_bytes(&self) -> usize {
        match self.0.recipe {
            Some(_) => 0,
            None => (NODE_BYTES + self.ball().midpoint.held_bytes()) / Rc::strong_count(&self.0),
        }
    }

    /// Its midpoint, which is not vouched for.
    pub fn approximation(&self) -> Number {
        self.ball().midpoint.clone()
    }
}

/// A node, its counts of owners, and what an allocator spends on it.
const NODE_BYTES: usize = size_of::<Node>() + 4 * size_of::<usize>();

impl Recipe {
    /// Takes an operand whose own recipe would end with this one, and is too deep to just drop.
    #[inline]
    fn take_deep_operand(&mut self) -> Option<Real> {
        // Both operands may be one real, which the last of them owns.
        self.operands.iter_mut().find_map(|operand| match operand {
            Quantity::Real(real) if real.depth() > SHALLOW => {
                let taken = mem::replace(operand, Quantity::ZERO);
                match taken {
                    Quantity::Real(real) if Rc::strong_count(&real.0) == 1 => Some(real),
                    _ => None,
                }
            }
            _ => None,
        })
    }

    #[inline(never)]
    fn drop_deep_operands(&mut self) {
        while let Some(mut last) = self.take_deep_operand() {
            // A chain needs no list. Only where it forks does one branch wait.
            let mut waiting = Vec::new();
            loop {
                let node = Rc::get_mut(&mut last.0).expect("it was taken for having one owner");
                let recipe = node.recipe.as_mut().expect("it was taken for its depth");
                let first = recipe.take_deep_operand();
                waiting.extend(recipe.take_deep_operand());
                match first.or_else(|| waiting.pop()) {
                    Some(next) => last = next,
                    None => break,
                }
            }
        }
    }
}

/// A recipe no deeper than this is dropped by recursion.
const SHALLOW: u16 = 16;

impl Drop for Recipe {
    #[inline]
    fn drop(&mut self) {
        self.ledger.bytes.update(|sum| sum - u64::from(self.bytes.get()));
        if self.depth > SHALLOW {
            self.drop_deep_operands();
        }
    }
}
