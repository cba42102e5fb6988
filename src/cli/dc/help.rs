//! dc at a terminal: the greeting, `#help` and `#vars`. They are comments, so no program can mean
//! anything by them.

use crate::cli::guide::{Answer, Guide, paragraph};
use crate::cli::options::usage::DC_VERSION;
use crate::cli::streams::console::Console;
use crate::cli::terminal::completion::Word;
use crate::session::driver::Driver;
use crate::session::setup::Setup;

/// These commands are in every dialect, and fit a screen of 24 rows.
const OVERVIEW: &str = "\
Numbers go on a stack, and commands take them off: 2 3 + p prints 5.

  Numbers      12.5   _3 is minus three
  Arithmetic   + - * / % ^   and v, the square root
  Decimals     10 k   sets the places that division keeps
  Printing     p shows the top value, and f the whole stack
  The stack    c clears it, d copies the top, r swaps the top two
  Registers    sx stores the top in x, and lx loads it
  Bases        16 o for output, 2 i for input; A i returns to ten
  Macros       [2 *] sm stores one, and lm x runs it
               <m >m =m run m if the top is less, greater or equal

  #help X      explains the command X; #help all lists every one
  #vars        lists the registers that hold something
  q            leaves, as does Ctrl-D

Up recalls a line, and Ctrl-C stops one. man dc has more.
";

pub struct Help;

impl Guide for Help {
    fn greeting(&self, _: &Setup, has_help: bool) -> String {
        // GNU dc has none, so a program that drives us expects none.
        if has_help {
            format!("dc {DC_VERSION}. Type #help for help; Ctrl-D or q leaves.\n")
        } else {
            String::new()
        }
    }

    fn answer(&self, line: &str, driver: &Driver<Console>, setup: &Setup) -> Option<Answer> {
        Some(Answer::Text(match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["#help"] => OVERVIEW.to_owned(),
            ["#help", topic] => explanation(topic, setup),
            ["#vars"] => registers(driver),
            ["help"] => "For help, type #help.\n".to_owned(),
            ["exit"] => "To leave dc, type q.\n".to_owned(),
            _ => return None,
        }))
    }

    fn words(&self, _: &Driver<Console>, setup: &Setup) -> Vec<Word> {
        let commands = dc_engine::help(setup.dialect.row().dc);
        let words = commands.iter().filter(|command| command.spelling.starts_with('@'));
        words.map(|command| Word::plain(name_of(&command.spelling))).collect()
    }

    fn history_length(&self, _: &Driver<Console>) -> Option<i64> {
        None
    }
}

fn explanation(topic: &str, setup: &Setup) -> String {
    let commands = dc_engine::help(setup.dialect.row().dc);
    let about = |fits: &dyn Fn(&str) -> bool| -> String {
        let fitting = commands.iter().filter(|command| fits(&command.spelling));
        fitting
            .map(|command| {
                paragraph(
                    &format!("{:<9} {:<20} ", command.spelling, command.effect),
                    command.meaning,
                )
            })
            .collect()
    };
    // A command that takes a register is found by its first character: `s`, or `sx`.
    let first = topic.chars().next().filter(|&first| first != '@' && topic.len() <= 2);
    let texts = [
        about(&|spelling| topic == "all" || name_of(spelling) == topic),
        about(&|spelling| first.is_some_and(|first| spelling.starts_with(first))),
        format!("{topic} is no command; #help all lists them.\n"),
    ];
    texts.into_iter().find(|text| !text.is_empty()).unwrap_or_default()
}

/// `@call`, of `@call{f(_)}`.
fn name_of(spelling: &str) -> &str {
    spelling
        .split_once('{')
        .filter(|(name, _)| name.starts_with('@'))
        .map_or(spelling, |(name, _)| name)
}

fn registers(driver: &Driver<Console>) -> String {
    let mut registers = driver.machine.variables();
    registers.sort();
    let lines: String =
        registers.iter().map(|(name, value)| format!("{name} = {value}\n")).collect();
    if lines.is_empty() { "No register holds anything.\n".to_owned() } else { lines }
}
