//! Holds the three readers of a sentence equal: the grammar, its shortened phrases and the builder.

use super::grammar::{Forest, Parts};
use super::tree::Tree;
use super::{Input, Parser};
use crate::diagnose::findings::Findings;
use crate::diagnose::problem::Problem;
use crate::dialect::Dialect;
use crate::dialect::kind::Kind;
use crate::lex::Lexer;
use crate::lex::tokens::Token;
use crate::options::Options;

const OPERANDS: &str =
    "x|x|1|1|(x - 1)|a[i]|f(x, a[])|f()|sqrt(x)|scale|scale(1)|ibase|i ++|-- i|- 1|! x";
const OPERATORS: &str = "-|-|*|<|--";
const PIECES: &str = "(|)|[|]|,|!|$|++|a[]|sqrt|\"s\"";
const KEYWORDS: &str = "if (x)|if (1 < x)|while (1)|for (;;)|for (x; x; x)|else|{}|print|return|return ()\
    |break|halt|auto x,|auto *a[]|define f(x, *a[]) {}|define f(|if (|printf(\"\"|printf(\"\", 1)|=";

/// Mostly operands and operators in turn, so that many lines are sound and the rest nearly so.
fn line(random: &mut fastrand::Rng, others: &[&'static str]) -> String {
    let (mut line, mut wants_operand) = (String::new(), true);
    for _ in 0..random.usize(1..10) {
        let list = match random.u8(..4) {
            0 => others[random.usize(..others.len())],
            _ if std::mem::replace(&mut wants_operand, false) => OPERANDS,
            _ => OPERATORS,
        };
        wants_operand |= list == OPERATORS || list == KEYWORDS;
        let pieces: Vec<_> = list.split('|').collect();
        line.extend([pieces[random.usize(..pieces.len())], " "]);
    }
    line + "\n"
}

fn shape(parts: Parts) -> String {
    parts.map(|(rule, children)| format!("{rule:?}({})", shape(children))).collect()
}

/// Gives `judge` each line that is one sentence, with the grammar's parse of it as it is written.
fn for_many_lines(others: &[&'static str], mut judge: impl FnMut(Input, Option<Parts>, &str)) {
    let (mut random, mut sound, mut faulty) = (fastrand::Rng::with_seed(1), 0, 0);
    for dialect in [Dialect::Gnu, Dialect::Bsd] {
        let options = Options { dialect, ..Options::default() };
        for _ in 0..15_000 {
            let (text, mut lexer) = (line(&mut random, others), Lexer::new(&options));
            lexer.line(text.as_bytes(), 0, 1, &mut Findings::new(&options));
            let block = lexer.block(text.as_bytes());
            let classes: Vec<_> = block.reading.tokens.kinds().map(Kind::class).collect();
            let Some(classes) = classes.strip_suffix(b";").filter(|it| !it.contains(&b';')) else {
                continue;
            };
            let mut forest = Forest::default();
            let parts = forest.parse(classes).ok().map(|root| forest.parts(root));
            *if parts.is_some() { &mut sound } else { &mut faulty } += 1;
            judge(Input { block, options: &options, room: 100 }, parts, &text);
        }
    }
    assert!(sound > 3000 && faulty > 3000, "{sound} sound lines and {faulty} faulty ones");
}

#[test]
fn a_shortened_sentence_parses_as_the_written_one_does_and_is_built() {
    let mut parser = Parser::new(&Options::default());
    for_many_lines(&[PIECES, KEYWORDS, KEYWORDS], |input, written, text| {
        let mut findings = Findings::new(input.options);
        let end = parser.recognise(input, &mut findings).unwrap();
        let shortened = (!findings.has_errors()).then(|| parser.sentences.parts(0));
        assert_eq!(shortened.map(shape), written.map(shape), "{text}");
        parser.build(input, end, &mut Tree::default(), &mut findings).unwrap();
        assert!(
            findings.problems.iter().all(|it| it.problem != Problem::GrammarMismatch),
            "{text}"
        );
    });
}

#[test]
fn the_builder_takes_the_expressions_that_the_grammar_does_and_no_others() {
    let parser = Parser::new(&Options::default());
    for_many_lines(&[PIECES], |input, written, text| {
        let (mut tree, mut findings) = (Tree::default(), Findings::new(input.options));
        let mut builder = parser.builder(input, &mut tree, &mut findings);
        let is_built = builder.expression().is_some()
            && builder.cursor.next() == input.block.reading.tokens.end();
        // The grammar does not know how many arguments each built-in function takes.
        let is_miscounted =
            findings.problems.iter().any(|it| it.problem != Problem::GrammarMismatch);
        let is_text = input.block.kind(Token(0)) == Kind::String;
        assert!(is_built == written.is_some() || is_miscounted || is_text, "{text}");
    });
}
