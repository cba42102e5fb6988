//! Compiles the files of `lib/` into a [`Library`], when bcdc is built.

mod comments;

use std::collections::BTreeSet;

use self::comments::{Declaration, declarations};
use crate::library::catalogue::{Edition, FIELDS, Field, Library};
use crate::lower::calls::ERROR_PREFIX;
use crate::options::Options;
use crate::target::library::{native_text, read};

type Row = [String; FIELDS];

/// Translates the files, which are given by name and text, or says what is wrong with one.
/// It is meant to be called once: what it makes is never freed.
pub fn compile_library(files: &[(&str, &str)]) -> Result<&'static Library, String> {
    let mut routines = Vec::new();
    for (name, text) in files {
        routines.extend(declarations(text).map_err(|fault| format!("{name}: {fault}"))?);
    }
    let in_routine = |index: usize| {
        let name = routines[index].name;
        move |fault| format!("{name}(): {fault}")
    };
    let calls = (0..routines.len()).map(|row| callees(&routines, row).map_err(in_routine(row)));
    let graph = Graph { calls: calls.collect::<Result<_, _>>()?, routines: &routines };
    let rows = (0..routines.len()).map(|row| graph.row(row).map_err(in_routine(row)));
    let mut rows: Vec<Row> = rows.collect::<Result<_, _>>()?;

    // Native text needs to know the kernels, so it is made with the table so far.
    let options = Options { library: table(&rows), ..Options::default() };
    for (row, routine) in rows.iter_mut().zip(&routines).filter(|(_, it)| !it.has_kernel()) {
        row[Field::Native as usize] = native_text(routine.source, &options)?;
    }
    let library = table(&rows);
    check_forms(library).map(|()| library)
}

/// The routines, and the rows that each calls.
struct Graph<'a> {
    routines: &'a [Declaration<'a>],
    calls: Vec<Vec<usize>>,
}

impl Graph<'_> {
    fn row(&self, index: usize) -> Result<Row, String> {
        let routine = &self.routines[index];
        let tag = |tag| routine.tag(tag).unwrap_or_default();
        let own_name = Some(routine.name).filter(|name| !name.ends_with('_'));
        let name = routine.tag("Name").or(own_name).unwrap_or_default();
        let described = routine.tag("Like").map_or(Ok(index), |name| find(self.routines, name))?;
        let is_portable = |row: &usize| self.routines[*row].is_in_common_language();
        let everything = self.needs(index, |_| false);
        let draws =
            |row: &usize| matches!(self.routines[*row].tag("Kernel"), Some("@rand" | "@irand"));
        let traits = [
            ("void", routine.is_void),
            ("portable", everything.iter().all(is_portable)),
            ("random", everything.iter().any(draws)),
        ];

        let known = |word| Edition::ALL.iter().any(|edition| edition.tag() == word);
        let source = &self.routines[described];
        if !name.is_empty() && (source.description.is_empty() || source.tag("Title").is_none()) {
            return Err("it needs a description and a title".to_owned());
        } else if !tag("Editions").split(' ').all(known) {
            return Err(format!("'{}' is not a list of editions", tag("Editions")));
        } else if !routine.is_in_common_language() && !routine.has_kernel() {
            return Err("a function in another dialect needs a kernel".to_owned());
        }

        let mut row = Row::default();
        for (field, value) in [
            (Field::Name, name),
            (Field::Defined, routine.name),
            (Field::Parameters, routine.parameters),
            (Field::Editions, tag("Editions")),
            (Field::Traits, &list(traits.iter().filter(|it| it.1).map(|it| it.0))),
            (Field::Kernel, tag("Kernel")),
            (Field::NativeNeeds, &list(self.needs(index, |it| it.has_kernel()))),
            (Field::PortableNeeds, &list(everything)),
            (Field::Source, routine.source),
            (Field::Title, tag("Title")),
            (Field::Description, if name.is_empty() { "" } else { &routine.description }),
            (Field::Described, &described.to_string()),
            (Field::MistakenFor, tag("Mistaken for")),
        ] {
            value.clone_into(&mut row[field as usize]);
        }
        Ok(row)
    }

    /// A routine and all that it may call, short of those that `are_built_in`.
    fn needs(&self, first: usize, are_built_in: fn(&Declaration) -> bool) -> BTreeSet<usize> {
        let (mut needed, mut pending) = (BTreeSet::new(), vec![first]);
        while let Some(row) = pending.pop() {
            if !are_built_in(&self.routines[row]) && needed.insert(row) {
                pending.extend(&self.calls[row]);
            }
        }
        needed
    }
}

fn callees(routines: &[Declaration], row: usize) -> Result<Vec<usize>, String> {
    let mut names = Vec::new();
    if routines[row].is_in_common_language() {
        read(routines[row].source, std::iter::empty(), |source, parsed| {
            names.extend(
                parsed.unknown_calls.iter().map(|it| source.block.name(it.name).to_string()),
            );
        })?;
    }
    names
        .iter()
        .filter(|name| !name.starts_with(ERROR_PREFIX))
        .map(|name| find(routines, name))
        .collect()
}

fn find(routines: &[Declaration], name: &str) -> Result<usize, String> {
    let rows: Vec<_> = (0..routines.len()).filter(|row| routines[*row].name == name).collect();
    match rows[..] {
        [row] => Ok(row),
        _ => Err(format!("{name}() is defined {} times", rows.len())),
    }
}

/// No edition has two forms of a function for one count of arguments.
fn check_forms(library: &'static Library) -> Result<(), String> {
    for edition in Edition::ALL {
        let mut forms = BTreeSet::new();
        if let Some(routine) =
            library.routines(edition).find(|it| !forms.insert((it.name(), it.arity())))
        {
            return Err(format!(
                "{} is in the {} edition twice",
                routine.signature(),
                edition.tag()
            ));
        }
    }
    Ok(())
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

fn table(rows: &[Row]) -> &'static Library {
    let (mut text, mut starts) = (String::new(), vec![0]);
    for cell in (0..FIELDS).flat_map(|field| rows.iter().map(move |row| &row[field])) {
        text.push_str(cell);
        starts.push(text.len() as u32);
    }
    let field = |row: &u16, field: Field| &rows[usize::from(*row)][field as usize];
    let mut index: Vec<_> = (0..rows.len() as u16).collect();
    index.retain(|row| !field(row, Field::Name).is_empty());
    index.sort_by_key(|row| (field(row, Field::Name), field(row, Field::Parameters).len()));
    Box::leak(Box::new(Library::new(text.leak(), starts.leak(), index.leak())))
}
