//! A real number as it is stored: its ball, and the recipe by which that can be made narrower.

use std::cell::{Cell, Ref, RefCell};
use std::mem;
use std::rc::Rc;

use super::ball::Ball;
use super::operation::Operation;
use crate::number::Number;

/// The most operations in a recipe's longest chain and the short formulas that join it.
const MOST_DEPTH: u16 = 10_000;
/// A formula of this many operations keeps its recipe even when the ledger is full.
pub(super) const SHORT_FORMULA: u8 = 32;
/// The bytes that all recipes together may hold, unless the limit on memory asks for fewer.
const MOST_BYTES: u64 = 32 << 20;
const MOST_SPARES: usize = 2048;

/// A borrowed number of either kind.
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
    operands: [Held; 2],
    extent: RecipeSize,
    /// The places at which it has been worked out.
    places: Cell<u32>,
    /// The ball at those places, if they are more than it began with.
    refined: Cell<Option<Box<Ball>>>,
    /// What it has entered in the ledger.
    bytes: Cell<u32>,
}

/// An operand in a recipe. Its two kinds lie side by side, so that either is quick to take out.
struct Held {
    /// It has a recipe too.
    real: Option<Real>,
    /// The operand, if there is no real.
    number: Number,
}

/// The memory that one machine's recipes hold.
pub struct Ledger {
    bytes: Cell<u64>,
    allowance: Cell<u64>,
    nodes: RefCell<Nodes>,
}

/// Nodes that no real owns.
#[derive(Default)]
struct Nodes {
    /// These are empty. Taking one is several times quicker than asking the allocator.
    spares: Vec<Rc<Node>>,
    /// These are still to be emptied.
    orphans: Vec<Rc<Node>>,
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
        Self { bytes: Cell::new(0), allowance: Cell::new(MOST_BYTES), nodes: RefCell::default() }
    }
}

impl<'a> Operand<'a> {
    pub fn as_real(self) -> Option<&'a Real> {
        match self {
            Self::Exact(_) => None,
            Self::Real(real) => Some(real),
        }
    }

    /// The narrowest ball that is known.
    pub(super) fn best_ball(self) -> Ball {
        match self {
            Self::Exact(number) => Ball::exact(number.clone()),
            Self::Real(real) => real.best_ball(),
        }
    }

    #[inline(always)]
    pub(super) fn is_exact_zero(self) -> bool {
        matches!(self, Self::Exact(number) if number.is_zero())
    }

    #[inline(always)]
    pub(super) fn has_recipe(self) -> bool {
        matches!(self, Self::Real(real) if real.places().is_some())
    }

    #[inline(always)]
    pub(super) fn denominator_digits(self) -> u32 {
        match self {
            Self::Exact(number) => number.scale(),
            Self::Real(real) => real.denominator_digits(),
        }
    }
}

impl Held {
    const EMPTY: Self = Self { real: None, number: Number::ZERO };

    fn borrowed(&self) -> Operand<'_> {
        self.real.as_ref().map_or(Operand::Exact(&self.number), Operand::Real)
    }

    /// Copies an operand over one that owns nothing. Returns the bytes that the copy takes.
    #[inline(always)]
    fn fill(&mut self, operand: Operand) -> usize {
        let mut write = |copy| mem::forget(mem::replace(&mut self.number, copy));
        match operand {
            Operand::Real(real) => mem::forget(self.real.replace(real.clone())),
            Operand::Exact(&Number::Integer(integer)) => write(Number::Integer(integer)),
            Operand::Exact(&Number::Fixed(fixed)) => write(Number::Fixed(fixed)),
            Operand::Exact(number) => {
                write(number.clone());
                return number.held_bytes();
            }
        }
        0
    }

    /// Gives up what it owns. Returns its node if it was the last owner of that.
    #[inline(always)]
    fn empty(&mut self) -> Option<Rc<Node>> {
        let Some(real) = self.real.take() else {
            empty(&mut self.number);
            return None;
        };
        (Rc::strong_count(&real.0) == 1).then(|| Rc::clone(&real.0))
    }
}

#[inline(always)]
fn empty(number: &mut Number) {
    if number.fixed().is_none() {
        *number = Number::ZERO;
    }
}

/// The size of a recipe that there is room for.
#[derive(Clone, Copy)]
pub(super) struct RecipeSize {
    /// The operations in its longest chain, and in the short formulas that join that.
    depth: u16,
    /// The operations that it takes to write the formula out, or `MAX` for more.
    length: u8,
}

impl RecipeSize {
    const NONE: Self = Self { depth: 0, length: 0 };

    /// That of a recipe with these operands, unless it cannot be kept.
    #[inline(always)]
    pub fn of(left: Operand, right: Operand, is_ledger_full: bool) -> Option<Self> {
        let of = |operand: Operand| match operand {
            Operand::Exact(_) => Some(Self::NONE),
            Operand::Real(real) => real.recipe().map(|recipe| recipe.extent),
        };
        let (left, right) = (of(left)?, of(right)?);
        // A long second operand probably shares most of its steps with the first.
        let (longer, shorter) = (left.depth.max(right.depth), left.depth.min(right.depth));
        let depth = longer + if shorter <= SHORT_FORMULA.into() { shorter } else { 0 } + 1;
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
        extent: Option<RecipeSize>,
        (operation, left, right, places): (Operation, Operand, Operand, u32),
        ledger: &Rc<Ledger>,
    ) -> Self {
        let spare = ledger.nodes.borrow_mut().spares.pop();
        let mut shared = spare.unwrap_or_else(Node::blank);
        let node = Rc::get_mut(&mut shared).expect("a spare has one owner");
        // A spare owns nothing, so there is nothing to drop.
        mem::forget(mem::replace(node.ball.get_mut(), ball));
        mem::forget(node.ledger.replace(Rc::clone(ledger)));
        node.denominator_digits = denominator_digits;
        if let Some(extent) = extent {
            let (recipe, midpoint) = (&mut node.recipe, &node.ball.get_mut().midpoint);
            let held = recipe.operands[0].fill(left)
                + recipe.operands[1].fill(right)
                + if midpoint.fixed().is_some() { 0 } else { midpoint.held_bytes() };
            let bytes = u32::try_from(NODE_BYTES + held).unwrap_or(u32::MAX);
            ledger.bytes.update(|sum| sum + u64::from(bytes));
            (recipe.operation, recipe.extent) = (operation, extent);
            (recipe.places, recipe.bytes) = (Cell::new(places), Cell::new(bytes));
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
    pub(super) fn step(&self) -> Option<(Operation, [Operand<'_>; 2])> {
        self.recipe()
            .map(|recipe| (recipe.operation, recipe.operands.each_ref().map(Held::borrowed)))
    }

    /// The places at which its recipe has been worked out, if it has one.
    #[inline]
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
        let added = added + if recipe.refined.take().is_none() { size_of::<Ball>() } else { 0 };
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
    /// Makes spares of its node and of all that only its recipe holds, without recursion.
    #[inline(never)]
    fn retire(&mut self) {
        let node = Rc::get_mut(&mut self.0).expect("it has one owner");
        let Some(ledger) = node.ledger.take() else { return };
        let Nodes { spares, orphans } = &mut *ledger.nodes.borrow_mut();
        let mut freed = node.empty(orphans);
        while let Some(mut orphan) = orphans.pop() {
            let node = Rc::get_mut(&mut orphan).expect("an orphan has one owner");
            node.ledger = None;
            freed += node.empty(orphans);
            if spares.len() < MOST_SPARES {
                spares.push(orphan);
            }
        }
        ledger.bytes.update(|bytes| bytes - freed);
        if spares.len() < MOST_SPARES {
            spares.push(Rc::clone(&self.0));
        }
    }
}

impl Node {
    #[inline(never)]
    fn blank() -> Rc<Self> {
        let ball = RefCell::new(Ball::exact(Number::ZERO));
        let recipe = Recipe {
            operation: Operation::Sum,
            operands: [Held::EMPTY; 2],
            extent: RecipeSize::NONE,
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
        empty(&mut self.ball.get_mut().midpoint);
        let recipe = &mut self.recipe;
        if mem::take(&mut recipe.extent.depth) == 0 {
            return 0;
        }
        // Both operands may be one real, so the first is let go before the second is looked at.
        for operand in &mut recipe.operands {
            if let Some(orphan) = operand.empty() {
                orphans.push(orphan);
            }
        }
        if recipe.refined.get_mut().is_some() {
            recipe.refined.set(None);
        }
        recipe.bytes.get().into()
    }
}
