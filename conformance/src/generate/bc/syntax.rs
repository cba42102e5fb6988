//! Expression text with only the parentheses that it needs, so that precedence is tested too.

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    Assignment,
    Shift,
    Sum,
    Product,
    Power,
    Places,
    Truncation,
    Prefix,
    Atom,
}

pub struct Expression {
    pub text: String,
    pub precedence: Precedence,
    pub degree: u32,
}

impl Expression {
    pub fn new(precedence: Precedence, degree: u32, text: String) -> Self {
        Self { text, precedence, degree }
    }

    pub fn constant(text: impl ToString) -> Self {
        Self::new(Precedence::Atom, 0, text.to_string())
    }

    pub fn variable(text: impl ToString) -> Self {
        Self::new(Precedence::Atom, 1, text.to_string())
    }

    /// The text, for a place that needs at least this precedence.
    pub fn at(&self, needed: Precedence) -> String {
        if self.precedence < needed { format!("({})", self.text) } else { self.text.clone() }
    }

    pub fn negated(self) -> Self {
        Self::new(Precedence::Prefix, self.degree, format!("-{}", self.at(Precedence::Atom)))
    }

    pub fn truncated(self) -> Self {
        Self::new(Precedence::Truncation, self.degree, format!("{}$", self.at(Precedence::Prefix)))
    }

    pub fn power(self, exponent: i32) -> Self {
        let text = format!("{}^{exponent}", self.at(Precedence::Places));
        Self::new(Precedence::Power, self.degree * exponent.unsigned_abs(), text)
    }

    /// Only `@` groups from the right. A divisor is taken to be at least one in size.
    pub fn binary(self, operator: &str, right: Expression) -> Self {
        use Precedence::*;
        let (precedence, right_needs, degree) = match operator {
            "||" => (Or, And, 0),
            "&&" => (And, Not, 0),
            "<" | "<=" | ">" | ">=" | "==" | "!=" => (Comparison, Assignment, 0),
            "<<" | ">>" => (Shift, Sum, self.degree),
            "@" => (Places, Places, self.degree),
            "+" | "-" => (Sum, Product, self.degree.max(right.degree)),
            "*" => (Product, Power, self.degree + right.degree),
            "/" => (Product, Power, self.degree),
            "%" => (Product, Power, self.degree.min(right.degree)),
            _ => unreachable!("{operator} is not a binary operator"),
        };
        let left_needs = if precedence == Places { Truncation } else { precedence };
        // Howard's bc takes a minus after `$` for a sign.
        let left_needs =
            if operator == "-" && self.text.ends_with('$') { Atom } else { left_needs };
        let text = format!("{} {operator} {}", self.at(left_needs), right.at(right_needs));
        Self::new(precedence, degree, text)
    }
}
