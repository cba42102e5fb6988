//! A real number as it is stored: its ball, and the recipe by which that can be made narrower.

use std::cell::{Cell, Ref, RefCell};
use std::mem;
use std::rc::Rc;

use super::ball::Ball;
use super::operation::Operation;
use crate::number::Number;

/// The longest chain of operations that a recipe may be.
const MOST_DEPTH: u16 = 10_000;
/// A formula of this many operations keeps its recipe even when the ledger is full.
const SHORT_FORMULA: u8 = 32;
/// The bytes that all recipes together may hold, unless the limit on memory asks for fewer.
const MOST_BYTES: u64 = 32 << 20;
const MOST_SPARES: usize = 2048;

/// A number under `-m`.
#[derive(Clone)]
pub enum Quantity {
    Exact(Number),
    Real(Real),
}

/// A borrowed [`Quantity`].
#[derive(Clone, Copy)]
pub enum Operand<'a> {
    Exact(&'a Number),
    Real(&'a Real),
}

/// A number that is known to within a bound.
#[derive(Clone)]
pub struct Real(Rc<Node>);

struct Node {
    /// Its midpoint has the places that arithmetic works with.
    ball: RefCell<Ball>,
    /// The value is a fraction whose denominator has at most this many digits, unless it is `MAX`.
    denominator_digits: u32,
    /// One whose depth is zero stands for none, and owns nothing.
    recipe: Recipe,
    /// Nothing while it is a spare, so that the ledger does not own itself.
    ledger: Option<Rc<Ledger>>,
}

struct Recipe {
    operation: Operation,
    /// Each real among them has a recipe too.
    operands: [Quantity; 2],
    extent: Extent,
    /// The places at which it has been worked out.
    places: Cell<u32>,
    /// The ball at those places, if they are more than it began with.
    refined: Cell<Option<Box<Ball>>>,
    /// What it has entered in the ledger.
    bytes: Cell<u32>,
}

/// The memory that one machine's recipes hold.
pub struct Ledger {
    bytes: Cell<u64>,
    allowance: Cell<u64>,
    /// Empty nodes. Taking one is several times quicker than asking the allocator.
    spares: RefCell<Vec<Rc<Node>>>,
}

impl Ledger {
    pub fn bytes(&self) -> u64 {
        self.bytes.get()
    }

    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.bytes() > self.allowance()
    }

    #[inline(always)]
    pub(super) fn allowance(&self) -> u64 {
        self.allowance.get()
    }

    /// Gives recipes their share of a limit on all memory.
    pub fn share(&self, max_memory: Option<u64>) {
        self.allowance.set(max_memory.map_or(MOST_BYTES, |most| MOST_BYTES.min(most / 4)));
    }
}

impl Default for Ledger {
    fn default() -> Self {
        Self { bytes: Cell::new(0), allowance: Cell::new(MOST_BYTES), spares: RefCell::default() }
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

    #[inline(always)]
    pub fn borrowed(&self) -> Operand<'_> {
        match self {
            Self::Exact(number) => Operand::Exact(number),
            Self::Real(real) => Operand::Real(real),
        }
    }
}

impl Operand<'_> {
    #[inline(always)]
    pub fn to_owned(self) -> Quantity {
        match self {
            Self::Exact(number) => Quantity::Exact(number.clone()),
            Self::Real(real) => Quantity::Real(real.clone()),
        }
    }

    #[inline(always)]
    pub(super) fn is_exact_zero(self) -> bool {
        matches!(self, Self::Exact(number) if number.is_zero())
    }

    #[inline(always)]
    pub(super) fn has_recipe(self) -> bool {
        matches!(self, Self::Real(real) if real.recipe().is_some())
    }

    #[inline(always)]
    pub(super) fn denominator_digits(self) -> u32 {
        match self {
            Self::Exact(number) => number.scale(),
            Self::Real(real) => real.denominator_digits(),
        }
    }

    /// Nothing for a real that has no recipe.
    #[inline(always)]
    fn extent(self) -> Option<Extent> {
        match self {
            Self::Exact(_) => Some(Extent::NONE),
            Self::Real(real) => real.recipe().map(|recipe| recipe.extent),
        }
    }

    /// Copies it over an operand that owns nothing, without building the copy elsewhere first.
    #[inline(always)]
    fn write_over_spare(self, place: &mut Quantity) {
        let mut write = |copy| mem::forget(mem::replace(place, copy));
        match self {
            Self::Real(real) => write(Quantity::Real(real.clone())),
            Self::Exact(&Number::Integer(integer)) => write(Number::Integer(integer).into()),
            Self::Exact(&Number::Fixed(fixed)) => write(Number::Fixed(fixed).into()),
            Self::Exact(number) => write(number.clone().into()),
        }
    }

    /// The memory that a recipe takes for it.
    #[inline(always)]
    fn own_bytes(self) -> usize {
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
    /// The operations that it takes to write the formula out, or `MAX` for more.
    length: u8,
}

impl Extent {
    const NONE: Self = Self { depth: 0, length: 0 };

    /// That of a recipe with these operands, unless it cannot be kept.
    #[inline(always)]
    pub fn of(left: Operand, right: Operand, is_ledger_full: bool) -> Option<Self> {
        let (left, right) = (left.extent()?, right.extent()?);
        let depth = left.depth.max(right.depth) + 1;
        let length = left.length.saturating_add(right.length).saturating_add(1);
        let fits = depth <= MOST_DEPTH && (!is_ledger_full || length <= SHORT_FORMULA);
        fits.then_some(Self { depth, length })
    }
}

impl Real {
    /// The result of an operation that was worked out at `places` places. It has a recipe only if
    /// it is given the extent of one.
    #[inline(always)]
    pub(super) fn new(
        ball: Ball,
        denominator_digits: u32,
        extent: Option<Extent>,
        (operation, left, right, places): (Operation, Operand, Operand, u32),
        ledger: &Rc<Ledger>,
    ) -> Self {
        let spare = ledger.spares.borrow_mut().pop();
        let mut shared = spare.unwrap_or_else(Node::blank);
        let node = Rc::get_mut(&mut shared).expect("a spare has one owner");
        let held = ball.midpoint.held_bytes();
        // A spare owns nothing, so there is nothing to drop.
        mem::forget(mem::replace(node.ball.get_mut(), ball));
        mem::forget(node.ledger.replace(Rc::clone(ledger)));
        node.denominator_digits = denominator_digits;
        if let Some(extent) = extent {
            let held = held + left.own_bytes() + right.own_bytes();
            let bytes = u32::try_from(NODE_BYTES + held).unwrap_or(u32::MAX);
            ledger.bytes.update(|sum| sum + u64::from(bytes));
            let recipe = &mut node.recipe;
            (recipe.operation, recipe.extent) = (operation, extent);
            (recipe.places, recipe.bytes) = (Cell::new(places), Cell::new(bytes));
            left.write_over_spare(&mut recipe.operands[0]);
            right.write_over_spare(&mut recipe.operands[1]);
        }
        Self(shared)
    }

    #[inline(always)]
    fn recipe(&self) -> Option<&Recipe> {
        Some(&self.0.recipe).filter(|recipe| recipe.extent.depth > 0)
    }

    #[inline]
    pub(super) fn ball(&self) -> Ref<'_, Ball> {
        self.0.ball.borrow()
    }

    pub(super) fn best_ball(&self) -> Ball {
        let Some(Recipe { refined, .. }) = self.recipe() else { return self.ball().clone() };
        let taken = refined.take();
        let best = taken.as_deref().map_or_else(|| self.ball().clone(), Ball::clone);
        refined.set(taken);
        best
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
        self.recipe().map(|recipe| (recipe.operation, &recipe.operands))
    }

    /// The places at which its recipe has been worked out, if it has one.
    pub(super) fn places(&self) -> Option<u32> {
        self.recipe().map(|recipe| recipe.places.get())
    }

    pub(super) fn depth(&self) -> u16 {
        self.recipe().map_or(0, |recipe| recipe.extent.depth)
    }

    /// Takes what its recipe gave at `places` places, if that is narrower than what is known.
    /// Arithmetic goes on with a copy at its own accuracy, so that it is no slower afterwards.
    pub(super) fn learn(&self, places: u32, fine_and_working: Option<[Ball; 2]>) {
        let recipe = self.recipe().expect("only a recipe is worked out");
        recipe.places.set(places);
        let known = self.best_ball();
        let Some([ball, short]) = fine_and_working.filter(|[fine, _]| fine.radius < known.radius)
        else {
            return;
        };
        let added = ball.midpoint.held_bytes().saturating_sub(known.midpoint.held_bytes());
        let before = recipe.bytes.get();
        recipe.bytes.set(before.saturating_add(added.try_into().unwrap_or(u32::MAX)));
        let ledger = self.0.ledger.as_ref().expect("only a spare has no ledger");
        ledger.bytes.update(|sum| sum + u64::from(recipe.bytes.get() - before));
        if short.radius < self.ball().radius {
            self.0.ball.replace(short);
        }
        recipe.refined.set(Some(Box::new(ball)));
    }

    /// The bytes that it holds and the ledger does not count, shared among its copies.
    pub fn unlisted_bytes(&self) -> usize {
        match self.recipe() {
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

impl Drop for Real {
    #[inline]
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) == 1 {
            self.retire();
        }
    }
}

impl Real {
    /// Makes spares of its node and of all that only its recipe holds. The list of spares is also
    /// the list of what is still to be emptied, so a recipe of any depth takes no stack.
    #[inline(never)]
    fn retire(&mut self) {
        let node = Rc::get_mut(&mut self.0).expect("it has one owner");
        let Some(ledger) = node.ledger.take() else { return };
        let mut spares = ledger.spares.borrow_mut();
        let mut next = spares.len();
        let mut freed = node.empty(&mut spares);
        while next < spares.len() {
            // The node is not in the list while it adds to the list.
            let mut orphan = spares.swap_remove(next);
            let node = Rc::get_mut(&mut orphan).expect("an orphan has one owner");
            node.ledger = None;
            freed += node.empty(&mut spares);
            spares.push(orphan);
            let last = spares.len() - 1;
            spares.swap(next, last);
            next += 1;
        }
        ledger.bytes.update(|bytes| bytes - freed);
        if spares.len() >= MOST_SPARES {
            spares.truncate(MOST_SPARES - 1);
            spares.shrink_to(2 * MOST_SPARES);
        }
        spares.push(Rc::clone(&self.0));
    }
}

impl Node {
    #[inline(never)]
    fn blank() -> Rc<Self> {
        let ball = RefCell::new(Ball::exact(Number::ZERO));
        let recipe = Recipe {
            operation: Operation::Sum,
            operands: [Quantity::ZERO, Quantity::ZERO],
            extent: Extent::NONE,
            places: Cell::new(0),
            refined: Cell::new(None),
            bytes: Cell::new(0),
        };
        Rc::new(Self { ball, denominator_digits: 0, recipe, ledger: None })
    }

    /// Gives up what it owns, and returns the bytes that it had in the ledger.
    /// The nodes that nothing else holds are added to `orphans`.
    #[inline(always)]
    fn empty(&mut self, orphans: &mut Vec<Rc<Self>>) -> u64 {
        let midpoint = &mut self.ball.get_mut().midpoint;
        if midpoint.fixed().is_none() {
            *midpoint = Number::ZERO;
        }
        let recipe = &mut self.recipe;
        if mem::take(&mut recipe.extent.depth) == 0 {
            return 0;
        }
        // Both operands may be one real, so the first is let go before the second is looked at.
        let [left, right] = &mut recipe.operands;
        let_go(left, orphans);
        let_go(right, orphans);
        if recipe.refined.get_mut().is_some() {
            recipe.refined.set(None);
        }
        recipe.bytes.get().into()
    }
}

/// Leaves an operand that owns nothing. If it was the last owner of a node, that is an orphan.
#[inline(always)]
fn let_go(operand: &mut Quantity, orphans: &mut Vec<Rc<Node>>) {
    match operand {
        Quantity::Exact(Number::Integer(_) | Number::Fixed(_)) => {}
        Quantity::Exact(number) => *number = Number::ZERO,
        Quantity::Real(real) => {
            if Rc::strong_count(&real.0) == 1 {
                orphans.push(Rc::clone(&real.0));
            }
            if let Quantity::Real(real) = mem::replace(operand, Quantity::ZERO) {
                drop(real);
            }
        }
    }
}
