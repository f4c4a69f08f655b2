//! `extern` where it needs more than the files beside a fixture.

use crate::Project;

const SHOUTER: &str = "import ts \"shouter@1.0.0\" as shouter
extern fun shouter.shout(text: string): string
extern fun shouter.length(text: string): int
print(shouter.shout(\"hi\"))
try { print(shouter.length(\"hi\")) } catch problem { print(problem) }
";

#[test]
fn an_npm_package_comes_from_the_project() {
    let project = Project::with(&[("main.mochi", SHOUTER)]);
    project.mochi("run main.mochi").exits(1).complains("npm install shouter");

    project.write("node_modules/shouter/package.json", r#"{"type": "module"}"#);
    let code = "export const shout = (text) => text + '!', length = (text) => text;";
    project.write("node_modules/shouter/index.js", code);
    let outcome = project.mochi("run main.mochi").exits(0);
    let wrong_type = "shouter.length failed: its result must be a number, but is a string";
    assert_eq!(outcome.stdout, format!("hi!\n{wrong_type}\n"));

    project.mochi("transpile main.mochi --to ts -o out").exits(0);
    assert!(project.read("out/package.json").contains(r#""shouter": "1.0.0""#));
}

#[test]
fn a_target_without_a_binding_is_refused_by_name() {
    let project = Project::with(&[("main.mochi", SHOUTER)]);
    let outcome = project.mochi("transpile main.mochi --to swift -o out").exits(1);
    outcome.complains("`shouter.shout` has no binding for Swift");
}

#[test]
fn the_modules_of_each_platform_are_at_hand() {
    let source = "import ts \"node:path\" as paths
extern fun paths.basename(path: string): string
print(paths.basename(\"/a/b.txt\"))
";
    let swift = "import swift \"Foundation\" as system
extern fun system.erf(x: float): float
print(system.erf(0.0), floor(2.5))
";
    let project = Project::with(&[("node.mochi", source), ("sdk.mochi", swift)]);
    assert_eq!(project.mochi("run node.mochi").exits(0).stdout, "b.txt\n");
    assert_eq!(project.mochi("run sdk.mochi --to swift").exits(0).stdout, "0 2\n");
}
