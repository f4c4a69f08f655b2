//! Builds and checks packages that are written here. Node, swiftc and tsc must be on the PATH.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use mochi_compiler::Files;
use mochi_toolchain::{Cache, Node, Profile, Rejected, Swift, Tsc, Warnings};

/// The tests of the command line use this one too, so that the Swift runtime is compiled once.
fn cache() -> Cache {
    Cache::at(&Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache")).unwrap()
}

fn typescript(main: &str, modules: &[&str]) -> Files {
    mochi_package::typescript("test", main.to_owned(), &BTreeSet::from_iter(modules.to_vec()))
}

fn swift(main: &str, modules: &[&str]) -> Files {
    mochi_package::swift("test", main.to_owned(), &BTreeSet::from_iter(modules.to_vec()))
}

fn printed(mut command: Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn node_runs_a_package_quietly() {
    let package = typescript("const a: number = 1;\nconsole.log(`${a}`);\n", &[]);
    assert_eq!(printed(Node::cached(&package, &cache()).unwrap()), "1\n");
}

#[test]
fn tsc_blames_each_package_of_a_batch_for_its_own_errors() {
    let clean = typescript("const a = 1;\n", &["fault", "display"]);
    let unchecked_index = typescript("const a: number = [1][0];\n", &[]);
    let broken_syntax = typescript("const = ;\n", &[]);
    let batch = [&broken_syntax, &clean, &unchecked_index, &clean];
    let errors = Tsc::find().unwrap().check(&batch, &cache()).unwrap();
    assert!(errors[0].starts_with("src/main.ts(1,"), "{errors:?}");
    assert!(errors[2].contains("undefined"), "{errors:?}");
    assert_eq!([&errors[1], &errors[3]], ["", ""]);
}

#[test]
fn a_swift_warning_fails_only_a_build_that_denies_them() {
    let package = swift("func one() -> Int {\n  var a = 1\n  return a\n}\nprint(one())\n", &[]);
    let cache = cache();
    assert_eq!(printed(Swift::cached(&package, &cache).unwrap()), "1\n");

    let folder = cache.scratch().unwrap();
    let built =
        Swift::find(Profile::Debug, &cache).unwrap().build(&package, folder.path(), Warnings::Deny);
    assert!(built.unwrap_err().downcast::<Rejected>().unwrap().0.contains("never mutated"));
}

#[test]
fn a_swift_package_must_ship_what_it_uses() {
    let main = "import MochiRuntime\n\nlet type = Indirect<Int>.self\n";
    let cache = cache();
    let compiler = Swift::find(Profile::Debug, &cache).unwrap();
    compiler.check_alone(&swift(main, &["Indirect"]), &cache).unwrap();
    for modules in [&["Opaque"][..], &[]] {
        assert!(compiler.check_alone(&swift(main, modules), &cache).unwrap_err().is::<Rejected>());
    }
}
