//! Crosses the operations with sizes and shapes, and writes each job's text.

use std::rc::Rc;

use super::operand::{Operand, Shape};
use super::operations::{BC, BSD, DC, LITERAL, Operations, Table, Work};

const SIZES: [usize; 7] = [1, 10, 100, 1000, 2000, 10_000, 100_000];

/// The size at which each operation is also timed as lines that are read and run once.
const STREAM_SIZE: usize = 10;
/// The digits from which a number counts as long.
const LONG: i64 = 400;

/// What a calculator prints when it has done all that it was sent.
pub const DONE: &str = "<done>\n";

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Bc,
    /// That of the peer `howard`, with its library.
    Bsd,
    Dc,
}

/// The kinds of job that are reported apart.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Short,
    Stream,
    Decimal,
    Long,
    Conversion,
    Alignment,
}

impl Kind {
    /// Each with the word that starts the names of its jobs, and its title.
    pub const ALL: [(Self, &str, &str); 6] = [
        (Self::Short, "short", "Numbers of up to 100 digits"),
        (Self::Stream, "stream", "Lines that run once"),
        (Self::Decimal, "decimal", "Decimal work on long numbers"),
        (Self::Long, "long", "Other work on long numbers"),
        (Self::Conversion, "convert", "Reading and printing long numbers"),
        (Self::Alignment, "align", "Moving a long number by many places"),
    ];
}

#[derive(Clone)]
pub struct Job {
    pub language: Language,
    text: &'static str,
    pub work: Work,
    pub size: usize,
    pub x: Rc<Operand>,
    pub y: Rc<Operand>,
    pub scale: usize,
    /// Whether the text is sent anew for each pass, in place of a loop.
    is_stream: bool,
}

/// Every job, those that share operands being together.
pub fn all() -> Vec<Job> {
    let mut jobs = Vec::new();
    for (language, operations) in [(Language::Bc, &BC), (Language::Bsd, &BSD), (Language::Dc, &DC)]
    {
        for size in SIZES {
            let one = Rc::new(Operand::short(1, 0));
            let (x, y, work) = (Rc::clone(&one), one, Work::Other);
            let blank = Job { language, text: "", work, size, x, y, scale: size, is_stream: false };
            jobs.extend(blank.each(operations.on_size));
            for shape in Shape::ALL {
                blank.cross(operations, shape, &mut jobs);
            }
        }
    }
    jobs.retain(Job::has_result);
    jobs
}

impl Job {
    /// Adds the jobs in which an operand of this job's size has `shape`.
    fn cross(&self, operations: &Operations, shape: Shape, jobs: &mut Vec<Job>) {
        let (size, half) = (self.size, self.size.div_ceil(2));
        let long = Rc::new(Operand::new(shape, size, 1));
        let pair = |x: &Rc<Operand>, y: Operand| {
            let scale = x.scale.max(y.scale);
            Job { x: Rc::clone(x), y: Rc::new(y), scale, ..self.clone() }
        };
        let with = |y| pair(&long, y);

        let (alone, first) = (with(Operand::short(1, 0)), jobs.len());
        jobs.extend(alone.each(operations.on_one_operand));
        for pair in [with(Operand::new(shape, size, 2)), with(Operand::short(7, 0))] {
            jobs.extend(pair.each(operations.on_all_pairs));
            jobs.extend(pair.each(operations.on_some_pairs));
        }
        if size == STREAM_SIZE && matches!(shape, Shape::Whole | Shape::Mixed) {
            let as_stream = |job: &Job| Job { is_stream: true, ..job.clone() };
            let streams: Vec<_> = jobs[first..].iter().map(as_stream).collect();
            jobs.extend(streams);
        }

        let unequal = [
            with(Operand::short(15, 1)),
            with(long.cut_in_half()),
            with(Operand::new(Shape::Whole, half, 2)),
            with(Operand::new(Shape::Fraction, half, 2)),
            with(Operand::new(Shape::PowerOfTen, half, 2)),
            with(Operand::new(Shape::PaddedFraction, size + 1, 2)),
            pair(&Rc::new(Operand::short(7, 0)), Operand::clone(&long)),
        ];
        jobs.extend(unequal.iter().flat_map(|pair| pair.each(operations.on_all_pairs)));

        // Division is how bc cuts and pads a number, and takes it apart.
        let cuts = [(1, 0), (1, 20), (1, half), (1, size - 1), (1, 2 * size), (2, 0), (10, 0)];
        for (divisor, scale) in cuts {
            let cut = Job { scale, ..with(Operand::short(divisor, 0)) };
            jobs.extend(cut.each(operations.on_all_pairs).filter(Job::divides));
            jobs.extend(cut.each(operations.on_scales).filter(|_| divisor == 1));
        }
        let power = Operand::new(Shape::PowerOfTen, half, 2);
        let moved = Job { scale: 0, ..with(power) };
        jobs.extend(moved.each(operations.on_powers_of_ten));
    }

    fn each(&self, table: Table) -> impl Iterator<Item = Job> {
        table.iter().map(|&(text, work)| Job { text, work, ..self.clone() })
    }

    fn divides(&self) -> bool {
        matches!(self.work, Work::Quotient | Work::Remainder)
    }

    /// The places that `x*y` keeps.
    pub fn product_scale(&self) -> i64 {
        let (x, y) = (self.x.scale, self.y.scale);
        (x + y).min(self.scale.max(x).max(y)) as i64
    }

    fn has_result(&self) -> bool {
        match self.work {
            _ if self.divides() => !self.y.is_zero(),
            Work::Root => !self.x.is_negative(),
            _ => true,
        }
    }

    pub fn name(&self) -> String {
        let Self { text, x, y, size, scale, .. } = self;
        let (_, kind, _) = Kind::ALL[self.kind() as usize];
        format!("{kind} {} `{text}` n={size} x={x} y={y} scale={scale}", self.language.name())
    }

    pub fn kind(&self) -> Kind {
        let has_short_operand = self.x.significant().min(self.y.significant()) < LONG;
        match self.work {
            _ if self.is_stream => Kind::Stream,
            _ if (self.size as i64) < LONG => Kind::Short,
            Work::Reading | Work::Printing | Work::Drawing => Kind::Conversion,
            _ if self.aligns() => Kind::Alignment,
            Work::Comparison | Work::Decimal => Kind::Decimal,
            Work::Sum | Work::Product | Work::Quotient | Work::Remainder if has_short_operand => {
                Kind::Decimal
            }
            _ => Kind::Long,
        }
    }

    /// Whether the work is that of moving many digits by many places. That is a copy of decimal
    /// digits, but a long product or quotient of binary ones.
    fn aligns(&self) -> bool {
        let moves = |digits: i64, places: i64| places.abs().min(digits + places.min(0)) >= LONG;
        let (x, y, scale) = (&self.x, &self.y, self.scale as i64);
        let (x_scale, y_scale) = (x.scale as i64, y.scale as i64);
        let pads = |operand: &Operand| {
            moves(operand.significant(), operand.exponent() + x_scale.max(y_scale))
        };
        match self.work {
            Work::Sum => pads(x) || pads(y),
            Work::Comparison => x.starts_like(y) && (pads(x) || pads(y)),
            _ if self.divides()
                && x.significant() > y.significant()
                && x.starts_like(y)
                && pads(y) =>
            {
                true
            }
            Work::Product if x.significant().min(y.significant()) < LONG => {
                let kept = self.product_scale();
                moves(x.significant() + y.significant(), x.exponent() + y.exponent() + kept)
            }
            _ if self.divides() && y.significant() < LONG => {
                moves(x.significant(), x.exponent() - y.exponent() + scale)
            }
            _ => false,
        }
    }

    /// Text that does the operation `passes` times. `i` starts from 0.
    pub fn timed_text(&self, passes: u64) -> String {
        if self.is_stream || self.text.contains(LITERAL) {
            let literal = self.x.literal(self.language.minus());
            // Some calculators remember the value of a constant that they have seen before.
            let line = |pass| self.text.replace(LITERAL, &format!("{literal}{pass}")) + "\n";
            return (0..passes).map(line).collect();
        }
        let text = self.text;
        match self.language {
            Language::Bc | Language::Bsd => format!("for(i=0;i<{passes};i++){{{text}}}\n"),
            Language::Dc => format!("{passes}sk[{text} lk1-dsk0<m]dsmx\n"),
        }
    }

    /// Text that undoes what earlier passes did.
    pub fn reset_text(&self) -> String {
        let (size, half, scale) = (self.size, self.size.div_ceil(2), self.scale);
        match self.language {
            Language::Bc | Language::Bsd => format!("n={size};h={half};scale={scale};i=0;z=x\n"),
            Language::Dc => format!("{size}sn{scale}k0sz\n"),
        }
    }
}

impl Language {
    fn name(self) -> &'static str {
        if self == Self::Bsd { "bsd" } else { self.command() }
    }

    /// The options with which the contender of that name speaks the language, if it does.
    pub fn options(self, contender: &str) -> Option<&'static [&'static str]> {
        match (self, contender) {
            (Self::Bsd, "bcdc") => Some(&["--dialect=bsd", "-l"]),
            (Self::Bsd, "howard") => Some(&["-l"]),
            (Self::Bsd, _) => None,
            _ => Some(&[]),
        }
    }

    pub fn command(self) -> &'static str {
        match self {
            Self::Bc | Self::Bsd => "bc",
            Self::Dc => "dc",
        }
    }

    fn minus(self) -> char {
        match self {
            Self::Bc | Self::Bsd => '-',
            Self::Dc => '_',
        }
    }

    /// Defines what the operations call.
    pub fn prelude(self) -> &'static str {
        match self {
            Self::Bc | Self::Bsd => {
                "define same(v){auto u;u=v;return(u)}\n\
                 define first(b[]){return(b[0])}\n\
                 define shared(*b[]){return(b[0])}\n"
            }
            Self::Dc => "[1sz]st\n",
        }
    }

    pub fn assignment(self, name: char, value: &Operand) -> String {
        let literal = value.literal(self.minus());
        match self {
            Self::Bc | Self::Bsd => format!("{name}={literal}\n"),
            Self::Dc => format!("{literal}s{name}\n"),
        }
    }

    /// Prints `z`.
    pub fn result_text(self) -> &'static str {
        match self {
            Self::Bc | Self::Bsd => "z\n",
            Self::Dc => "lzpc\n",
        }
    }

    /// Prints [`DONE`].
    pub fn done_text(self) -> String {
        let word = DONE.trim_end();
        match self {
            Self::Bc | Self::Bsd => format!("print \"{word}\\n\"\n"),
            Self::Dc => format!("[{word}]pc\n"),
        }
    }
}
