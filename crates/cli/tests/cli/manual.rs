//! `mochi cheatsheet` and `mochi explain`, and the examples that they print.

use mochi_diagnostics::Code;

use crate::Project;
use crate::docs::{blocks, page};

/// No source gives the first on purpose, and only `mochi serve` gives the second.
const WITHOUT_EXAMPLE: [Code; 2] = [Code::Internal, Code::NotAllowed];

/// A block goes to the file that it names, or else to `main.mochi`.
fn write(project: &Project, info: &str, text: &str) {
    project.write(info.split_once(" file=").map_or("main.mochi", |(_, path)| path), text);
}

#[test]
fn the_cheatsheet_is_the_page_and_its_examples_work() {
    let project = Project::with(&[]);
    let sheet = project.mochi("cheatsheet").exits(0).stdout;
    assert_eq!(sheet, page("cheatsheet.md"));
    let mut blocks = blocks(&sheet).into_iter();
    assert!(blocks.len() > 0);
    while let Some((info, text)) = blocks.next() {
        write(&project, info, &text);
        let outcome = match info {
            "mochi" => {
                let outcome = project.mochi("run main.mochi").exits(0);
                assert_eq!(Some(("output", outcome.stdout.clone())), blocks.next(), "{text}");
                outcome
            }
            "mochi network" => project.mochi("transpile main.mochi --to ts,swift -o out").exits(0),
            _ => project.mochi(&format!("check {}", info.replace("mochi file=", ""))).exits(0),
        };
        assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
    }
}

#[test]
fn each_code_has_an_example_that_gives_it_and_a_fix_that_compiles() {
    for code in Code::ALL {
        let (id, project) = (code.id(), Project::with(&[("main.mochi", "print(1)\n")]));
        let entry = project.mochi(&format!("explain {id}")).exits(0).stdout;
        assert!(entry.starts_with(&format!("{id}: ")) && entry.lines().count() > 2, "{entry}");
        let example = entry.split_once("\nFixed:");
        assert_eq!(example.is_none(), WITHOUT_EXAMPLE.contains(code), "{entry}");
        let Some((wrong, fixed)) = example else { continue };
        let check = |part| {
            blocks(part).iter().for_each(|(info, text)| write(&project, info, text));
            project.mochi(if *code == Code::InvalidConfig { "check" } else { "check main.mochi" })
        };
        let report = check(wrong).complains(&format!("[{id}]")).stderr;
        let mut titles = report.lines().filter(|it| it.contains("[E0") || it.contains("[W0"));
        assert!(titles.all(|title| title.contains(id)), "{entry}{report}");
        assert_eq!(check(fixed).exits(0).stderr, "", "{entry}");
    }
}

#[test]
fn the_page_of_diagnostics_has_no_other_entries() {
    let page = page("diagnostics.md");
    let headings = page.lines().filter_map(|line| line.strip_prefix("## ")?.split(':').next());
    assert_eq!(Vec::from_iter(headings), Vec::from_iter(Code::ALL.iter().map(|code| code.id())));
}

#[test]
fn a_code_may_be_written_loosely() {
    let project = Project::with(&[]);
    for (written, id) in [("e201", "E0201"), ("201", "E0201"), ("1", "E0001"), ("w1", "W0001")] {
        let entry = project.mochi(&format!("explain {written}")).exits(0).stdout;
        assert!(entry.starts_with(id) && !entry.contains("\n## "), "{entry}");
    }
    for unknown in ["E9999", "E", "W201", "é201", "types", "99999999999999999999"] {
        project.mochi(&format!("explain {unknown}")).exits(2).complains("no diagnostic has that");
    }
}
