use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, thread};

use crate::Project;

struct Watching(Child, Receiver<String>);

impl Watching {
    fn start(project: &Project) -> Watching {
        let mut child =
            project.command("transpile --watch").stderr(Stdio::piped()).spawn().unwrap();
        let (lines, (sender, receiver)) =
            (BufReader::new(child.stderr.take().unwrap()).lines(), mpsc::channel());
        thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Watching(child, receiver)
    }

    /// The limit only keeps a broken watcher from hanging the tests.
    #[track_caller]
    fn says(&self, text: &str) {
        while !self.1.recv_timeout(Duration::from_secs(60)).expect(text).contains(text) {}
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

#[test]
fn a_watch_follows_sources_imports_and_the_config_through_errors() {
    let config = "source = \"app\"\ntargets = [\"ts\"]\n";
    let project = Project::with(&[("mochi.toml", config), ("app/main.mochi", "print(nobody)\n")]);
    // As an editor saves.
    let save = |name: &str, text: &str| {
        project.write(".saving", text);
        fs::create_dir_all(project.path(name).parent().unwrap()).unwrap();
        fs::rename(project.path(".saving"), project.path(name)).unwrap();
    };
    let watching = Watching::start(&project);
    watching.says("E0101");
    save("app/main.mochi", "import \"../far/maths\"\nprint(maths.one)\n");
    watching.says("E0107");
    for value in ["111", "222"] {
        save("far/maths/one.mochi", &format!("export let one = {value}\n"));
        watching.says("up to date");
        assert!(project.read("generated/ts/src/far/maths/one.ts").contains(value));
    }
    save("mochi.toml", "sorce = 1\n");
    watching.says("did you mean `source`?");
    save("mochi.toml", &format!("{config}name = \"renamed\"\n"));
    watching.says("up to date");
    assert!(project.read("generated/ts/package.json").contains("renamed"));

    fs::remove_dir_all(project.path("app")).unwrap();
    watching.says("error");
    save("app/main.mochi", "print(333)\n");
    watching.says("up to date");
    assert!(project.read("generated/ts/src/main.ts").contains("333"));
}
