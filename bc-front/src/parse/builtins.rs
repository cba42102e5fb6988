//! The table of built-in functions: the keyword of each, and what it takes.

use crate::dialect::kind::Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    Length,
    Scale,
    SquareRoot,
    Read,
    Random,
    Absolute,
    Character,
    /// `asciify(a[])`
    Join,
    /// `length(a[])`
    Count,
    DivideWithRemainder,
    ModularPower,
    IsNumber,
    IsString,
    Rand,
    RandBelow,
    MaxRand,
    MaxInputBase,
    MaxOutputBase,
    MaxScale,
    LineLength,
    GlobalStacks,
    LeadingZero,
}

/// One way to call a built-in function.
pub struct Form {
    pub keyword: Kind,
    /// The parameters' names. An array's ends in `[]`.
    pub parameters: &'static [&'static str],
    pub builtin: Builtin,
    /// Text for other dcs can carry the call.
    pub is_portable: bool,
}

const fn portable(keyword: Kind, parameters: &'static [&'static str], builtin: Builtin) -> Form {
    Form { keyword, parameters, builtin, is_portable: true }
}

const fn native(keyword: Kind, parameters: &'static [&'static str], builtin: Builtin) -> Form {
    Form { keyword, parameters, builtin, is_portable: false }
}

const FORMS: [Form; 22] = [
    portable(Kind::Sqrt, &["x"], Builtin::SquareRoot),
    portable(Kind::Length, &["x"], Builtin::Length),
    portable(Kind::Scale, &["x"], Builtin::Scale),
    native(Kind::Read, &[], Builtin::Read),
    native(Kind::Random, &[], Builtin::Random),
    portable(Kind::Abs, &["x"], Builtin::Absolute),
    portable(Kind::Modexp, &["base", "exponent", "modulus"], Builtin::ModularPower),
    portable(Kind::Divmod, &["x", "y", "remainder[]"], Builtin::DivideWithRemainder),
    native(Kind::Length, &["a[]"], Builtin::Count),
    native(Kind::Asciify, &["x"], Builtin::Character),
    native(Kind::Asciify, &["a[]"], Builtin::Join),
    portable(Kind::IsNumber, &["x"], Builtin::IsNumber),
    portable(Kind::IsString, &["x"], Builtin::IsString),
    native(Kind::Rand, &[], Builtin::Rand),
    native(Kind::Irand, &["bound"], Builtin::RandBelow),
    native(Kind::Maxrand, &[], Builtin::MaxRand),
    portable(Kind::Maxibase, &[], Builtin::MaxInputBase),
    native(Kind::Maxobase, &[], Builtin::MaxOutputBase),
    native(Kind::Maxscale, &[], Builtin::MaxScale),
    native(Kind::LineLength, &[], Builtin::LineLength),
    portable(Kind::GlobalStacks, &[], Builtin::GlobalStacks),
    portable(Kind::LeadingZero, &[], Builtin::LeadingZero),
];

/// The ways to call the function that a keyword names, the usual one first.
pub fn forms(keyword: Kind) -> impl Iterator<Item = &'static Form> {
    FORMS.iter().filter(move |form| form.keyword == keyword)
}

impl Builtin {
    pub fn form(self) -> &'static Form {
        let form = FORMS.iter().find(|form| form.builtin == self);
        form.expect("the table has a row for each")
    }
}

impl Form {
    /// `arrays` says of each argument whether it is an array.
    pub fn takes(&self, arrays: impl Iterator<Item = bool>) -> bool {
        self.parameters.iter().map(|name| name.ends_with("[]")).eq(arrays)
    }

    /// `divmod(x, y, remainder[])`
    pub fn signature(&self) -> String {
        format!("{}({})", self.keyword.spelling(), self.parameters.join(", "))
    }
}
