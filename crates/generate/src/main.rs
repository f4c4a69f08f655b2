//! Seeded inputs that look for the compiler's wrong answers and panics.

mod dice;
mod interpreter;
mod mutate;
mod programs;
mod shrink;
mod source;
mod tree;
mod trial;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::{Args, Parser};
use walkdir::WalkDir;

use crate::dice::Dice;
use crate::interpreter::Outcome;
use crate::tree::Stmt;
use crate::trial::Verdict;

/// Looks for the Mochi compiler's wrong answers and panics
#[derive(Parser)]
enum Task {
    /// Write programs and their expected output as gate fixtures
    Programs {
        #[command(flatten)]
        seeds: Seeds,
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
    },
    /// Compile changed copies of programs, and save those that break the compiler
    Mutants {
        #[command(flatten)]
        seeds: Seeds,
        /// Holds the .mochi files to change
        dir: PathBuf,
        #[arg(short, long, value_name = "DIR", default_value = "target/mutants")]
        output: PathBuf,
    },
    /// Cut down the program of one seed for as long as a command reports its failure
    Shrink {
        #[arg(long)]
        seed: u64,
        /// Where each candidate goes as a fixture, and the smallest stays
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
        /// What the command's standard output contains while the failure remains
        #[arg(long, value_name = "TEXT")]
        reports: String,
        #[arg(last = true, required = true)]
        command: Vec<String>,
    },
}

#[derive(Args)]
struct Seeds {
    /// The seed of the first; each later one takes the next number
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[arg(long, default_value_t = 100)]
    count: u64,
}

impl Seeds {
    fn each(&self) -> impl Iterator<Item = u64> {
        (0..self.count).map(|offset| self.seed.wrapping_add(offset))
    }
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Programs { seeds, output } => seeds.each().try_for_each(|seed| {
            let program = programs::generate(seed, programs::FIXTURE_LINES);
            let outcome = interpreter::run(&program).context("the program has no outcome")?;
            write_fixture(&output, seed, &program, &outcome)
        }),
        Task::Mutants { seeds, dir, output } => try_mutants(&seeds, &dir, &output),
        Task::Shrink { seed, output, reports, command } => {
            shrink_fixture(seed, &output, &reports, &command)
        }
    }
}

fn save(path: &Path, text: &str) -> Result<()> {
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(path, text))
        .with_context(|| format!("cannot write {}", path.display()))
}

fn write_fixture(dir: &Path, seed: u64, program: &[Stmt], outcome: &Outcome) -> Result<()> {
    let file = |extension: &str| dir.join(format!("program_{seed}.{extension}"));
    save(&file("mochi"), &source::of_program(program))?;
    save(&file("out"), &outcome.output)?;
    if outcome.ends_in_fault {
        save(&file("fault"), "fault\n")?;
    } else if file("fault").exists() {
        fs::remove_file(file("fault"))?;
    }
    Ok(())
}

fn shrink_fixture(seed: u64, dir: &Path, report: &str, command: &[String]) -> Result<()> {
    let fails = |program: &[Stmt]| {
        let Some(outcome) = interpreter::run(program) else { return Ok(false) };
        write_fixture(dir, seed, program, &outcome)?;
        let run = Command::new(&command[0]).args(&command[1..]).output();
        let run = run.with_context(|| format!("cannot run {}", command[0]))?;
        Ok(String::from_utf8_lossy(&run.stdout).contains(report))
    };
    let program = programs::generate(seed, programs::FIXTURE_LINES);
    ensure!(fails(&program)?, "the command does not report `{report}` for seed {seed}");
    ensure!(fails(&shrink::shrink(program, fails)?)?, "the failure comes and goes");
    Ok(())
}

fn try_mutants(seeds: &Seeds, dir: &Path, output: &Path) -> Result<()> {
    let mut originals = Vec::new();
    for entry in WalkDir::new(dir).sort_by_file_name() {
        let path = entry?.into_path();
        originals.extend(path.extension().is_some_and(|end| end == "mochi").then_some(path));
    }
    ensure!(!originals.is_empty(), "there is no .mochi file under {}", dir.display());

    let mut counts: BTreeMap<Verdict, usize> = BTreeMap::new();
    for seed in seeds.each() {
        let mut dice = Dice::new(seed);
        let original = dice.pick(&originals);
        let bytes =
            fs::read(&original).with_context(|| format!("cannot read {}", original.display()))?;
        let mutant = mutate::mutate(&String::from_utf8_lossy(&bytes), &mut dice);
        let verdict = trial::judge(&mutant);
        *counts.entry(verdict).or_default() += 1;
        if verdict.is_failure() {
            let saved = output.join(format!("mutant_{seed}.mochi"));
            save(&saved, &mutant)?;
            println!("{verdict:?}: {}, from {}", saved.display(), original.display());
        }
        // The compiler that is still running would slow every later trial.
        if verdict == Verdict::TimedOut {
            break;
        }
    }
    counts.iter().for_each(|(verdict, count)| println!("{verdict:?}: {count}"));
    ensure!(!counts.keys().any(|verdict| verdict.is_failure()), "a mutant broke the compiler");
    Ok(())
}
