//! The library as it is compiled into bc: one text, and tables of offsets into it.
//!
//! It holds no pointer for a routine, so a process that starts has nothing to relocate,
//! and one that calls nothing reads none of it.

use crate::dcs::Target;

/// Which functions `-l` gives. It is a column of the table of dialects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edition {
    /// `s c a l e j`.
    Classic,
    Default,
    /// The extended library of macOS and FreeBSD.
    Bsd,
}

impl Edition {
    pub(crate) const ALL: [Self; 3] = [Self::Classic, Self::Default, Self::Bsd];

    /// As it is written in an `Editions:` tag.
    pub(crate) fn tag(self) -> &'static str {
        match self {
            Self::Classic => "classic",
            Self::Default => "default",
            Self::Bsd => "bsd",
        }
    }
}

/// What is kept of each routine. A list has a space between its items.
#[derive(Clone, Copy)]
pub(crate) enum Field {
    /// What a program calls it; nothing for a helper.
    Name,
    /// What the library calls it.
    Defined,
    /// As in its definition: `y, x`.
    Parameters,
    Editions,
    /// `void`, `portable` and `random`, where they hold.
    Traits,
    Kernel,
    /// The rows of the routines to define before it can run, in native and in portable text.
    NativeNeeds,
    PortableNeeds,
    Native,
    Source,
    Title,
    Description,
    /// The row whose description it has: its own, or that of its `Like:` tag.
    Described,
    MistakenFor,
}

pub(crate) const FIELDS: usize = Field::MistakenFor as usize + 1;

/// Every routine of `lib/`, in the order of the manual.
#[derive(Debug)]
pub struct Library {
    /// The first field of every routine, then the second, and so on.
    text: &'static str,
    /// Where each of those starts, and where the last ends.
    starts: &'static [u32],
    /// The rows of the routines that programs can call, sorted by name.
    index: &'static [u16],
}

/// One function of the library.
#[derive(Clone, Copy, Debug)]
pub struct Routine {
    library: &'static Library,
    row: usize,
}

impl Library {
    pub const EMPTY: Self = Self::new("", &[0], &[]);

    /// Takes what [`Self::parts`] has given.
    pub const fn new(text: &'static str, starts: &'static [u32], index: &'static [u16]) -> Self {
        Self { text, starts, index }
    }

    /// For a build script to write out.
    pub fn parts(&self) -> (&'static str, &'static [u32], &'static [u16]) {
        (self.text, self.starts, self.index)
    }

    /// The routines that programs can call, in any edition.
    pub fn all(&'static self) -> impl Iterator<Item = Routine> + Clone {
        self.everything().filter(|routine| !routine.name().is_empty())
    }

    pub fn routines(&'static self, edition: Edition) -> impl Iterator<Item = Routine> + Clone {
        self.all().filter(move |routine| routine.is_in(edition))
    }

    /// The forms of a function, one for each count of arguments.
    pub fn public(
        &'static self,
        name: &str,
        edition: Edition,
    ) -> impl Iterator<Item = Routine> + Clone {
        let routine = |row: &u16| self.routine(usize::from(*row));
        let first = self.index.partition_point(|row| routine(row).name() < name);
        let named = self.index[first..].iter().map(routine).take_while(move |it| it.name() == name);
        named.filter(move |routine| routine.is_in(edition))
    }

    /// The function that people who write `name` mostly mean.
    pub(crate) fn mistaken_for(&'static self, name: &str, edition: Edition) -> Option<Routine> {
        // Every call of a function that is defined later asks, and few names are listed.
        let listed = self.column(Field::MistakenFor).contains(name).then(|| self.routines(edition));
        listed?.find(|routine| routine.described().lists(Field::MistakenFor, name))
    }

    /// The routine that the library itself calls by this name.
    pub(crate) fn defined(&'static self, name: &str) -> Option<Routine> {
        self.everything().find(|routine| routine.defined_name() == name)
    }

    /// Every routine, helpers too.
    pub(crate) fn everything(&'static self) -> impl Iterator<Item = Routine> + Clone {
        (0..self.rows()).map(|row| self.routine(row))
    }

    /// One field of every routine, with nothing between them.
    fn column(&self, field: Field) -> &'static str {
        let start = |field: usize| self.starts[field * self.rows()] as usize;
        &self.text[start(field as usize)..start(field as usize + 1)]
    }

    fn rows(&self) -> usize {
        self.starts.len() / FIELDS
    }

    fn routine(&'static self, row: usize) -> Routine {
        Routine { library: self, row }
    }
}

impl Default for &'static Library {
    fn default() -> Self {
        &Library::EMPTY
    }
}

impl Routine {
    pub fn name(self) -> &'static str {
        self.field(Field::Name)
    }

    /// As they are declared: `x`, or `*rest[]`.
    pub fn parameters(self) -> impl Iterator<Item = &'static str> {
        self.field(Field::Parameters).split(", ").filter(|parameter| !parameter.is_empty())
    }

    pub fn arity(self) -> usize {
        self.parameters().count()
    }

    /// As in `atan2(y, x)`.
    pub fn signature(self) -> String {
        format!("{}({})", self.name(), self.field(Field::Parameters).replace('*', ""))
    }

    /// The heading that it stands under.
    pub fn title(self) -> &'static str {
        self.described().field(Field::Title)
    }

    /// What it gives and what it takes, in a few plain sentences on one line.
    pub fn description(self) -> &'static str {
        self.described().field(Field::Description)
    }

    /// The first sentence of the description.
    pub fn summary(self) -> &'static str {
        let description = self.description();
        description.find(". ").map_or(description, |end| &description[..=end])
    }

    /// Whether the two are names or sizes of one function, and have one description.
    pub fn is_like(self, other: Self) -> bool {
        self.described().row == other.described().row
    }

    pub fn is_in(self, edition: Edition) -> bool {
        self.lists(Field::Editions, edition.tag())
    }

    pub fn is_void(self) -> bool {
        self.lists(Field::Traits, "void")
    }

    pub fn is_portable(self) -> bool {
        self.lists(Field::Traits, "portable")
    }

    pub(crate) fn is_random(self) -> bool {
        self.lists(Field::Traits, "random")
    }

    pub(crate) fn defined_name(self) -> &'static str {
        self.field(Field::Defined)
    }

    /// The dc text that stands for a call of it in native text, if any does.
    pub(crate) fn kernel(self) -> Option<&'static str> {
        Some(self.field(Field::Kernel)).filter(|kernel| !kernel.is_empty())
    }

    /// Its definition in bc.
    pub(crate) fn source(self) -> &'static str {
        self.field(Field::Source)
    }

    /// Its definition in native text.
    pub(crate) fn native(self) -> &'static str {
        self.field(Field::Native)
    }

    /// The routines whose definitions it needs, itself among them unless a kernel stands for it.
    pub(crate) fn needs(self, target: Target) -> impl Iterator<Item = Self> {
        self.rows_in(match target {
            Target::Native => Field::NativeNeeds,
            _ => Field::PortableNeeds,
        })
    }

    fn field(self, field: Field) -> &'static str {
        let Library { text, starts, .. } = self.library;
        let cell = field as usize * self.library.rows() + self.row;
        &text[starts[cell] as usize..starts[cell + 1] as usize]
    }

    fn described(self) -> Self {
        self.rows_in(Field::Described).next().unwrap_or(self)
    }

    fn lists(self, field: Field, item: &str) -> bool {
        self.field(field).split_ascii_whitespace().any(|listed| listed == item)
    }

    fn rows_in(self, field: Field) -> impl Iterator<Item = Self> {
        let rows = self.field(field).split(' ').filter_map(|row| row.parse().ok());
        rows.map(move |row| self.library.routine(row))
    }
}
