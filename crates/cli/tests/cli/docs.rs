//! Runs the examples of the manual. `gates/manual` runs its `sh` blocks.
//!
//! A `mochi` block that an `output` block follows is a program, and runs on both targets. A block
//! with `file=PATH` is written there. In a `console` block each `$` line is a command, and what
//! follows is all that it prints: `...` stands for any lines, and `[N]` for a status other than 0.

use std::path::{Path, PathBuf};
use std::{fs, thread};

use crate::Project;

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")
}

pub(crate) fn page(name: &str) -> String {
    fs::read_to_string(docs().join(name)).unwrap()
}

/// Each block's info line and text.
pub(crate) fn blocks(page: &str) -> Vec<(&str, String)> {
    let inside = page.split("\n```").skip(1).step_by(2);
    inside
        .map(|block| block.split_once('\n').unwrap())
        .map(|(info, text)| (info, format!("{text}\n")))
        .collect()
}

/// Each page of the manual, by its path from `docs`.
fn pages() -> Vec<String> {
    let entries = fs::read_dir(docs()).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names
        .filter(|name| name.ends_with(".md"))
        .chain(["../README.md", "../CONTRIBUTING.md"].map(str::to_owned))
        .collect()
}

/// Those that `manual` does not test, and that have a block of this kind.
fn for_each_page_with(info: &str, test: fn(&str)) {
    let mut names = pages();
    names.retain(|name| !["cheatsheet.md", "diagnostics.md"].contains(&name.as_str()));
    names.retain(|name| blocks(&page(name)).iter().any(|block| block.0.starts_with(info)));
    assert!(!names.is_empty());
    thread::scope(|scope| {
        for name in &names {
            thread::Builder::new().name(name.clone()).spawn_scoped(scope, || test(name)).unwrap();
        }
    });
}

#[test]
fn programs_print_what_the_pages_say() {
    for_each_page_with("output", run_examples);
}

#[cfg(unix)]
#[test]
fn commands_print_what_the_pages_say() {
    for_each_page_with("console", follow);
}

#[test]
fn every_other_program_compiles() {
    for_each_page_with("mochi", |name| {
        for (_, text) in blocks(&page(name)).iter().filter(|block| block.0 == "mochi") {
            let project = Project::with(&[("main.mochi", text)]);
            project.mochi("transpile main.mochi --to ts,swift -o out").exits(0);
        }
    });
}

#[test]
fn the_readme_shows_real_output() {
    let page = page("../README.md");
    let [(_, source), (_, typescript), (_, swift), ..] = &blocks(&page)[..] else { panic!() };
    let project = Project::with(&[("offer.mochi", source)]);
    project.mochi("transpile offer.mochi --to ts,swift -o out").exits(0);
    for shown in [typescript, swift] {
        assert!(project.tree("out").values().any(|text| text.contains(shown)), "{shown}");
    }
}

#[test]
fn commands_in_running_text_have_the_flags_that_it_gives_them() {
    let (project, mut count) = (Project::with(&[]), 0);
    for name in pages() {
        for rest in page(&name).replace("```", "").split("`mochi ").skip(1) {
            let line = rest.split('`').next().unwrap();
            let command = line.split(' ').next().unwrap();
            let help = project.mochi(&format!("{command} --help")).exits(0).stdout;
            for flag in flags(line) {
                assert!(flags(&help).any(|known| known == flag), "{name}: mochi {line}");
                count += 1;
            }
        }
    }
    assert!(count > 0);
}

#[test]
fn links_lead_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let text = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        text.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    for name in pages() {
        let text = page(&name);
        let prose = String::from_iter(text.split('`').step_by(2));
        let links = prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let own = docs().join(&name);
            let target = if file.is_empty() { own } else { own.with_file_name(file) };
            let has_heading = |text: String| {
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            let is_there = heading.is_empty() || fs::read_to_string(&target).is_ok_and(has_heading);
            assert!(target.exists() && is_there, "{name}: {link}");
        }
    }
}

fn flags(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '-').filter(|word| word.starts_with('-'))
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
