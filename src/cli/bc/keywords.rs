//! What `help` says of each keyword: its form and its meaning.

pub struct Keyword {
    pub name: &'static str,
    pub form: &'static str,
    pub meaning: &'static str,
}

impl Keyword {
    /// Whether a bracket always follows the name, as in a call.
    pub fn is_function(&self) -> bool {
        self.form[self.name.len()..].starts_with('(')
    }
}

/// Each form begins with its keyword.
const FORMS: &[(&str, &str)] = &[
    ("abs(x)", "The size of x, without its sign."),
    ("ans", "The last number printed."),
    ("asciify(x)", "The string of one byte for a number, or of one for each element of an array."),
    ("auto x, a[]", "First in a function: makes local variables and arrays, which start at 0."),
    ("break", "Leaves the innermost loop."),
    ("continue", "Starts the next round of the innermost loop."),
    ("define f(x, a[]) { statements }", "Defines a function. An array is passed as a copy."),
    ("divmod(a, b, r[])", "The quotient a/b. The remainder is put in r[0]."),
    ("else statement", "After an if: runs when its condition is 0."),
    (
        "for (first; condition; step) statement",
        "Runs first, and then the statement and the step for as long as the condition is not 0.",
    ),
    ("global_stacks()", "Not 0 if functions restore the scale and the bases, as under -g."),
    ("halt status", "Ends bc when it is run. The status, from 0 to 255, may be left out."),
    ("history = n", "How many entries Up recalls; negative for no limit, 0 to record none."),
    ("ibase = n", "The base in which constants are read. ibase=A always returns to ten."),
    ("if (condition) statement", "Runs the statement if the condition is not 0."),
    ("irand(n)", "A random whole number from 0 to n-1."),
    ("is_number(x)", "1 if x is a number, and 0 if it is a string."),
    ("is_string(x)", "1 if x is a string, and 0 if it is a number."),
    ("last", "The last number printed."),
    ("leading_zero()", "Not 0 if .5 is printed as 0.5, as under -z."),
    ("length(x)", "The count of digits in x."),
    ("limits", "Prints the limits that are in force."),
    ("line_length()", "The length of a line of output, or 0 if lines are not wrapped."),
    ("maxibase()", "The largest ibase."),
    ("maxobase()", "The largest obase."),
    ("maxrand()", "The largest value of rand()."),
    ("maxscale()", "The largest scale."),
    (
        "modexp(base, exponent, modulus)",
        "The remainder of a whole power, without computing that power.",
    ),
    ("obase = n", "The base in which numbers are printed. Set it before ibase."),
    ("print item, ...", "Prints values and strings. In a string, \\n is a newline."),
    (
        "printf(\"format\", x, ...)",
        "Prints each value as a conversion in the format says: %d %f %e %g %x %X %o or %b, with \
         C's flags, width and precision, as in %8.2f.",
    ),
    ("quit", "Ends bc as soon as it is read."),
    ("rand()", "A random whole number from 0 to maxrand(). It is not fit for secrets."),
    ("random()", "A random whole number from 0 to 2147483647. It is not fit for secrets."),
    ("read()", "A number from standard input."),
    ("return (value)", "Leaves the function with that value, or with 0 if there is none."),
    ("scale = n", "The places after the point that division keeps. scale(x) counts those of x."),
    ("seed = n", "The state of the random numbers. Equal seeds give equal numbers."),
    ("sh command", "Gives the rest of the line to the shell."),
    ("sqrt(x)", "The square root of x, to scale places."),
    ("stream item, ...", "Prints strings as they stand, and numbers as bytes."),
    ("void", "After define: the function has no value, so a call of it prints nothing."),
    ("warranty", "Prints the terms of use."),
    ("while (condition) statement", "Repeats the statement for as long as the condition is not 0."),
];

pub fn described(name: &str) -> Option<Keyword> {
    FORMS.iter().find_map(|&(form, meaning)| {
        let first = form.split([' ', '(']).next()?;
        (first == name).then_some(Keyword { name: first, form, meaning })
    })
}

#[cfg(test)]
#[test]
fn every_keyword_is_described() {
    for dialect in bc_front::Dialect::ALL {
        let missing: Vec<_> = dialect.keywords().filter(|name| described(name).is_none()).collect();
        assert!(missing.is_empty(), "{dialect}: {missing:?}");
    }
}
