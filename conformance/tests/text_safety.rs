//! Text stays text: no bc string, comment, file name or reply to `read()` becomes a dc command
//! or a setting. Each is filled with seeded pieces of dc that would show in the output if they ran.

use std::fs;

use conformance::foreign::{Foreign, TARGETS};
use conformance::peers::{Missing, Peer};
use conformance::process::{End, Invocation, Outcome};
use conformance::{parallel, product};
use fastrand::Rng;

const SAMPLES: usize = 300;
const STRAY_SAMPLES: u64 = 80;

/// Commands that leave a sign: the first prints `SIGN_OUTPUT`, and the second makes the file `ran`.
const SIGNS: [&str; 2] = [" AiAo 271828 3*p ", "! touch ran #"];
const SIGN_OUTPUT: &str = "815484";

/// What could end a string or a comment in some dc, or keep one from ending.
const BREAKS: &[&str] =
    &["]", "[", "\\", "\\]", "\\n", "\\x0A", "\"", "\n", "\r", "\r\n", "\0", "#", "{", "}", " "];
const COMMANDS: &[&str] = &[
    "99p",
    "99",
    "q",
    "5k",
    "2o",
    "@halt",
    "!echo 99",
    "\n#bcdc 1 columns=2 zero=leading\n",
    "\n#bcdc file \"",
    "\n#@1:1 ",
];

/// Its output shows the scale, the bases, the width of a line and the leading zero.
const PROBE: &str = "12345 / 2; .5";
const PROBE_OUTPUT: &str = "6172\n.5\n";

/// What stands before and after a statement, for each kind of macro that it can be part of.
const SURROUNDINGS: [(&str, &str); 4] = [
    ("", "\n"),
    ("if (0) {} else {", "\n}\n"),
    ("for (i = 0; i < 1; i++) {", "\n}\n"),
    ("define f() {", "\n}\nx = f()\n"),
];

const TRANSLATIONS: [&[&str]; 2] = [&["-c"], &["-c", "--explain"]];

#[test]
fn strings() {
    check_statements("strings", string);
}

#[test]
fn printed_strings() {
    check_statements("printed strings", printed_string);
}

#[test]
fn block_comments() {
    check_statements("block comments", block_comment);
}

#[test]
fn line_comments() {
    check_statements("line comments", line_comment);
}

#[test]
fn file_names() {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let file = |(number, text): (usize, Vec<u8>)| {
        let name = String::from_utf8_lossy(&text).replace(['/', '\0'], "");
        let path = folder.path().join(format!("{number}{name}"));
        fs::write(&path, PROBE).expect("a file can be written");
        path
    };
    let bc = product::bc().args(hostile_texts().enumerate().map(file));
    check_every_route("file names", &bc, b"", PROBE_OUTPUT.repeat(SAMPLES).as_bytes());
}

#[test]
fn replies_to_read() {
    let replies: Vec<_> = [b"42".to_vec()].into_iter().chain(hostile_texts()).collect();
    let replies = replies.join(&b'\n');
    let words = replies.split(u8::is_ascii_whitespace).count();
    let program = "read()\n".to_owned() + &format!("x = read()\n{PROBE}\n").repeat(words);
    let wanted = "42\n".to_owned() + &PROBE_OUTPUT.repeat(words);

    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let check = |route: &str, calculator: Invocation, text: &[u8]| {
        let path = folder.path().join("program");
        fs::write(&path, text).expect("a file can be written");
        let outcome = calculator.arg(path).run(&replies);
        assert_same(route, &outcome.stdout, wanted.as_bytes());
        assert!(outcome.stderr_text().contains("read() needs a number, but found"), "{route}");
    };
    check("bc", product::bc(), program.as_bytes());
    for options in TRANSLATIONS {
        check(&options.join(" "), product::dc(), &product::bc().args(options).run(&program).stdout);
    }
}

/// Another dc could take a reply only by running it.
#[test]
fn text_for_other_dcs_never_reads() {
    for target in TARGETS {
        let translation = product::bc().args(["-c", "--target", target]).run("x = read()\n");
        assert_eq!((translation.stdout_text().as_str(), translation.end), ("", End::Status(1)));
    }
}

/// Text may stray into a dc that it was not written for. It need not work there, but must be harmless.
#[test]
fn no_command_runs_on_any_dc_under_any_target() {
    let found = |peer: Peer| {
        let skip =
            |missing: &Missing| missing.announce_skip(&format!("stray text on {}", peer.name()));
        Some((peer.name(), peer.dc().inspect_err(skip).ok()?))
    };
    let dcs: Vec<_> =
        Peer::ALL.into_iter().filter_map(found).chain([("our", product::dc())]).collect();
    for (name, dc) in &dcs {
        assert!(runs_a_command(dc, SIGNS[0].as_bytes()), "{name} dc shows no sign of a command");
    }
    assert!(runs_a_command(&product::dc(), SIGNS[1].as_bytes()), "a shell shows no sign");

    let faults = parallel::filter_map(0..STRAY_SAMPLES, |seed| {
        let folder = tempfile::tempdir().expect("a temporary folder can be made");
        let (file, program) = stray_program(&mut Rng::with_seed(seed));
        fs::write(folder.path().join(&file), program).expect("a file can be written");
        let explain = (seed % 2 == 1).then_some("--explain");
        TARGETS.into_iter().chain(["native"]).find_map(|target| {
            let bc = product::bc().args(["-c", "--target", target]).args(explain);
            let translation = bc.arg(&file).in_folder(folder.path()).run("");
            assert_eq!(translation.end, End::SUCCESS, "seed {seed}: {}", translation.stderr_text());
            let (name, _) = dcs.iter().find(|(_, dc)| runs_a_command(dc, &translation.stdout))?;
            Some(format!("seed {seed}, {target} text on {name} dc"))
        })
    });
    assert!(faults.is_empty(), "a command ran: {faults:#?}");
}

/// Whether one of `SIGNS` has run, when the dc is given the text in an empty folder.
fn runs_a_command(dc: &Invocation, text: &[u8]) -> bool {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let outcome = dc.clone().env("PATH", "/usr/bin:/bin").in_folder(folder.path()).run(text);
    outcome.stdout_text().contains(SIGN_OUTPUT) || folder.path().join("ran").exists()
}

/// The name of a file and its program, with hostile text in the name, and in a string or a comment.
fn stray_program(random: &mut Rng) -> (String, Vec<u8>) {
    let hostile = |random: &mut Rng| {
        // Some dcs read only the start of a long comment.
        let filler = vec![b' '; [0, 0, 0, 1100, 8200][random.usize(..5)]];
        [filler, hostile_text(random, &SIGNS), SIGNS[random.usize(..2)].into()].concat()
    };
    let name = String::from_utf8_lossy(hostile(random).trim_ascii()).replace(['/', '\0'], "");
    let embed = [string, printed_string, block_comment, line_comment][random.usize(..4)];
    let (statement, _) = embed(hostile(random));
    // With nothing around it, native text may be classic dc, and so have no notice.
    let (before, after) =
        SURROUNDINGS[if random.bool() { 0 } else { random.usize(1..SURROUNDINGS.len()) }];
    let first = ["1 / 3", "1 / 3", "a[1] = 2"][random.usize(..3)];
    let start = format!("{before}{first}; ");
    (format!("x{name}"), [start.as_bytes(), &statement, after.as_bytes()].concat())
}

fn hostile_texts() -> impl Iterator<Item = Vec<u8>> {
    (0..SAMPLES as u64).map(|seed| hostile_text(&mut Rng::with_seed(seed), COMMANDS))
}

fn hostile_text(random: &mut Rng, commands: &[&str]) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..random.u8(1..8) {
        match random.u8(..5) {
            0 => text.push(random.u8(..)),
            1 | 2 => text.extend(BREAKS[random.usize(..BREAKS.len())].bytes()),
            _ => text.extend(commands[random.usize(..commands.len())].bytes()),
        }
    }
    text
}

/// A statement that holds some text, and what the statement prints.
type Embedded = (Vec<u8>, Vec<u8>);

fn string(mut text: Vec<u8>) -> Embedded {
    text.retain(|&byte| byte != b'"');
    ([b"\"", &text[..], b"\""].concat(), text)
}

fn printed_string(text: Vec<u8>) -> Embedded {
    let escaped = text.iter().flat_map(|byte| match byte {
        b'"' => b"\\q",
        b'\\' => b"\\\\",
        _ => std::slice::from_ref(byte),
    });
    (b"print \"".iter().chain(escaped).chain(b"\"").copied().collect(), text)
}

fn block_comment(mut text: Vec<u8>) -> Embedded {
    text.retain(|&byte| byte != b'/');
    ([b"/*", &text[..], b"*/"].concat(), Vec::new())
}

fn line_comment(mut text: Vec<u8>) -> Embedded {
    text.retain(|&byte| byte != b'\n');
    ([b"#", &text[..]].concat(), Vec::new())
}

fn check_statements(test: &str, embed: fn(Vec<u8>) -> Embedded) {
    let (mut program, mut wanted) = (Vec::new(), Vec::new());
    let surroundings = SURROUNDINGS.into_iter().cycle();
    for ((statement, output), (before, after)) in hostile_texts().map(embed).zip(surroundings) {
        // The probe has a division, so its line is quoted in a note.
        program.extend(format!("{before}{PROBE}; ").bytes());
        program.extend(statement.iter().chain(after.as_bytes()));
        wanted.extend(PROBE_OUTPUT.as_bytes().iter().chain(&output));
    }
    program.extend(PROBE.bytes());
    wanted.extend(PROBE_OUTPUT.bytes());
    check_every_route(test, &product::bc(), &program, &wanted);
}

fn check_every_route(test: &str, bc: &Invocation, program: &[u8], wanted: &[u8]) {
    let bc = bc.clone().env("BC_LINE_LENGTH", "0");
    let check = |route: &str, outcome: Outcome| {
        assert_eq!((outcome.stderr_text().as_str(), outcome.end), ("", End::SUCCESS), "{route}");
        assert_same(route, &outcome.stdout, wanted);
    };
    let check_on = |name: &str, dc: &Invocation, options: &[&str]| {
        let mut translation = bc.clone().args(options).run(program);
        // This prints whatever has been left on the stack.
        translation.stdout.extend(b"f\n");
        check(&format!("bc {} | {name} dc", options.join(" ")), translation.pipe(dc));
    };
    check("bc", bc.run(program));
    TRANSLATIONS.iter().for_each(|options| check_on("our", &product::dc(), options));
    let check_target = |name: &str, foreign: Foreign| {
        let Foreign { target, dc, .. } = foreign;
        TRANSLATIONS
            .iter()
            .for_each(|it| check_on(name, &dc, &[it, &["--target", target][..]].concat()));
    };
    check_target("our", Foreign::on_our_dc("portable"));
    for peer in Peer::ALL.into_iter().filter(|peer| !peer.has_faulty_dc()) {
        for target in [peer.target(), "portable"] {
            match Foreign::on_peer(peer, target) {
                Ok(foreign) => check_target(peer.name(), foreign),
                Err(missing) => missing.announce_skip(&format!("{test} on {} dc", peer.name())),
            }
        }
    }
}

/// Output need not be UTF-8, and is too long to show whole.
fn assert_same(route: &str, got: &[u8], wanted: &[u8]) {
    let same = got.iter().zip(wanted).take_while(|(left, right)| left == right).count();
    let around = |bytes: &[u8]| {
        bytes[same.saturating_sub(40)..bytes.len().min(same + 40)].escape_ascii().to_string()
    };
    assert_eq!(around(got), around(wanted), "{route}, at byte {same}");
}
