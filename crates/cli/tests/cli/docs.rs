//! Runs the examples of the manual.
//!
//! A `mochi` block that an `output` block follows is a program, and runs on both targets. A block
//! with `file=PATH` is written there. In a `console` block each `$` line is a command, and what
//! follows is all that it prints: `...` stands for any lines, and `[N]` for a status other than 0.

use std::fs;
use std::path::Path;

use crate::Project;

pub(crate) fn page(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(name)).unwrap()
}

/// Each block's info line and text.
pub(crate) fn blocks(page: &str) -> Vec<(&str, String)> {
    let inside = page.split("\n```").skip(1).step_by(2);
    inside
        .map(|block| block.split_once('\n').unwrap())
        .map(|(info, text)| (info, format!("{text}\n")))
        .collect()
}

#[test]
fn the_language_reference_prints_what_it_says() {
    run_examples("language.md");
}

#[test]
fn the_examples_of_logic_print_what_they_say() {
    run_examples("logic.md");
}

#[test]
fn the_examples_of_agents_and_tasks_print_what_they_say() {
    run_examples("agents.md");
    run_examples("tasks.md");
}

fn run_examples(name: &str) {
    let (page, project) = (page(name), Project::with(&[]));
    let blocks = blocks(&page);
    for (number, pair) in blocks.chunks(2).enumerate() {
        assert_eq!([pair[0].0, pair[1].0], ["mochi", "output"]);
        project.write(&format!("example_{number}.mochi"), &pair[0].1);
        project.write(&format!("example_{number}.out"), &pair[1].1);
    }
    project
        .mochi("gate . --to ts,swift --debug")
        .exits(0)
        .prints(&format!("{} passed", blocks.len()));
}

#[cfg(unix)]
#[test]
fn the_commands_about_packages_work() {
    follow("packages.md");
}

#[cfg(unix)]
#[test]
fn the_commands_of_the_guide_to_ci_work() {
    follow("ci.md");
}

#[cfg(unix)]
#[test]
fn the_commands_of_the_guide_to_npm_work() {
    follow("npm.md");
}

#[cfg(unix)]
#[test]
fn the_examples_of_extern_work() {
    follow("extern.md");
}

#[cfg(unix)]
#[test]
fn the_example_of_json_works() {
    follow("json.md");
}

#[cfg(unix)]
#[test]
fn the_commands_of_the_guide_to_swift_work() {
    follow("swift.md");
}

#[cfg(unix)]
fn follow(name: &str) {
    let (page, project, mut commands) = (page(name), Project::with(&[]), 0);
    for (info, text) in blocks(&page) {
        if let Some((_, path)) = info.split_once(" file=") {
            project.write(path, &text);
        }
        for step in format!("\n{text}").split("\n$ ").skip(1).filter(|_| info == "console") {
            let (command, wanted) = step.split_once('\n').unwrap_or((step, ""));
            let printed = shell(&project, command);
            let [lines, pattern] = [&*printed, wanted].map(|text| Vec::from_iter(text.lines()));
            assert!(fits(&lines, &pattern), "$ {command}\n{printed}\nis not\n{wanted}");
            commands += 1;
        }
    }
    assert!(commands > 0);
}

#[cfg(unix)]
fn shell(project: &Project, line: &str) -> String {
    let outcome = project.shell(line);
    match outcome.status.unwrap() {
        0 => outcome.stdout,
        status => format!("{}[{status}]", outcome.stdout),
    }
}

#[cfg(unix)]
fn fits(lines: &[&str], pattern: &[&str]) -> bool {
    let is_status = |line: &&str| line.starts_with('[');
    match pattern.split_first() {
        None => lines.is_empty(),
        Some((&"...", rest)) => (0..=lines.len()).any(|skipped| {
            !lines[..skipped].last().is_some_and(is_status) && fits(&lines[skipped..], rest)
        }),
        Some((first, rest)) => lines.first() == Some(first) && fits(&lines[1..], rest),
    }
}
