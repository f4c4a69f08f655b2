use std::fs::{self, File};
use std::path::Path;

use crate::{Outcome, Project};

const UNTIDY: &str = "let a=1;print( a ) // one\n";
const TIDY: &str = "let a = 1\nprint(a) // one\n";

fn piped(arguments: &str, input: &str) -> Outcome {
    let project = Project::with(&[("input", input)]);
    Outcome::of(project.command(arguments).stdin(File::open(project.path("input")).unwrap()))
}

#[test]
fn the_sources_below_the_current_folder_are_formatted() {
    let others = ["notes.txt", ".git/a.mochi", "node_modules/a/a.mochi"];
    let project = Project::with(&[("a.mochi", UNTIDY), ("b.mochi/c.mochi", UNTIDY)]);
    others.iter().for_each(|name| project.write(name, UNTIDY));
    let printed = project.mochi("fmt").exits(0).stdout.replace('\\', "/");
    assert_eq!(printed, "formatted a.mochi\nformatted b.mochi/c.mochi\n");
    let files = project.tree(".");
    assert_eq!(files.len(), 5);
    for (name, text) in files {
        assert_eq!(text, if others.contains(&&*name) { UNTIDY } else { TIDY }, "{name}");
    }
}

#[test]
fn only_what_is_named_and_changes_is_written() {
    let project = Project::with(&[("script", UNTIDY), ("a/b.mochi", TIDY), ("c.mochi", UNTIDY)]);
    let modified = || project.path("a/b.mochi").metadata().unwrap().modified().unwrap();
    let before = modified();
    assert_eq!(project.mochi("fmt script a").exits(0).stdout, "formatted script\n");
    assert_eq!((modified(), &*project.read("c.mochi")), (before, UNTIDY));
}

#[test]
fn check_shows_each_diff_once_and_writes_nothing() {
    let project = Project::with(&[("a.mochi", "f( )\n"), ("b.mochi", TIDY)]);
    let outcome = project.mochi("fmt --check a.mochi .").exits(1);
    assert_eq!(outcome.stdout, "--- a.mochi\n+++ a.mochi\n@@ -1 +1 @@\n-f( )\n+f()\n");
    outcome.complains("a.mochi is not formatted").complains("hint: run `mochi fmt`");
    assert_eq!(project.read("a.mochi"), "f( )\n");
    assert_eq!(project.mochi("fmt --check b.mochi").exits(0).stdout, "");
}

#[test]
fn standard_input_goes_to_standard_output() {
    assert_eq!(piped("fmt -", UNTIDY).exits(0).stdout, TIDY);
    assert_eq!(piped("fmt -", TIDY).exits(0).stdout, TIDY);
    assert_eq!(piped("fmt - --check", TIDY).exits(0).stdout, "");
    piped("fmt - --check", UNTIDY).exits(1).prints("+print(a) // one");
    assert_eq!(piped("fmt -", "let = 1").exits(1).complains("<stdin>:1").stdout, "");
}

#[test]
fn a_file_with_syntax_errors_is_left_alone_and_stops_no_other() {
    let project = Project::with(&[("a.mochi", "print( 1"), ("b.mochi", UNTIDY)]);
    project.mochi("fmt").exits(1).complains("E0001").complains("a.mochi:1");
    assert_eq!([project.read("a.mochi"), project.read("b.mochi")], ["print( 1", TIDY]);
}

#[test]
fn a_file_that_is_not_utf8_is_left_alone() {
    let project = Project::with(&[]);
    for bytes in [&b"f( ) // caf\xe9"[..], b"\xff\xfef\0(\0 \0)\0", b"#\0 \0a\0"] {
        project.write("a.mochi", bytes);
        project.mochi("fmt").exits(1).complains("cannot format a.mochi: it is not UTF-8");
        assert_eq!(fs::read(project.path("a.mochi")).unwrap(), bytes);
    }
}

#[test]
fn a_file_from_windows_keeps_its_line_ends_and_its_mark() {
    let windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let project = Project::with(&[("a.mochi", &windows(UNTIDY))]);
    project.mochi("fmt").exits(0);
    assert_eq!(project.read("a.mochi"), windows(TIDY));
    project.mochi("fmt --check").exits(0);
}

#[test]
fn a_missing_path_is_wrong_usage_and_an_empty_folder_fails() {
    let project = Project::with(&[]);
    project.mochi("fmt absent.mochi").exits(2).complains("absent.mochi");
    project.mochi("fmt").exits(1).complains("no .mochi file");
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let project = Project::with(&[("real", UNTIDY), ("locked.mochi", UNTIDY)]);
    for (name, mode) in [("real", 0o750), ("locked.mochi", 0o444)] {
        fs::set_permissions(project.path(name), fs::Permissions::from_mode(mode)).unwrap();
    }
    for (target, link) in [("real", "link.mochi"), ("absent", "dangling.mochi"), (".", "loop")] {
        symlink(target, project.path(link)).unwrap();
    }
    let outcome = project.mochi("fmt").exits(1).complains("cannot format dangling.mochi");
    outcome.complains("cannot write locked.mochi: it is read-only");
    assert!(project.path("link.mochi").is_symlink());
    assert_eq!([project.read("real"), project.read("locked.mochi")], [TIDY, UNTIDY]);
    assert_eq!(project.path("real").metadata().unwrap().permissions().mode() & 0o777, 0o750);
}

#[test]
fn the_starter_and_the_examples_are_formatted() {
    let project = Project::with(&[]);
    project.mochi("init").exits(0);
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    Outcome::of(project.command("fmt --check .").arg(examples)).exits(0);
}
