//! The commands of the README and the manual print what those show.
//!
//! In a `console` block, each line after `$ ` is run by the shell, in a folder for its page that has `examples/`. What
//! follows it is its output, with or without its notes and errors, and a line `…` there stands for any lines. A command that
//! nothing follows must succeed.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The blocks of a page that are in this language.
fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Each command of a page, with the lines that it should print.
fn examples(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut found: Vec<(String, Vec<&str>)> = Vec::new();
    for line in blocks(page, "console").flat_map(str::lines) {
        match line.strip_prefix("$ ") {
            Some(command) => found.push((command.to_owned(), Vec::new())),
            None => found.last_mut().expect("a console block begins with a command").1.push(line),
        }
    }
    // A first run goes through Cargo, and the next block of text has its output.
    if let Some((arguments, rest)) =
        page.split_once("\ncargo run --release -- ").and_then(|(_, at)| at.split_once('\n'))
    {
        let shown = rest.split_once("```text\n").and_then(|(_, block)| block.split("```").next());
        found.push((format!("lindec {arguments}"), shown.unwrap_or_default().lines().collect()));
    }
    found
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        [gap, rest @ ..] if gap.trim() == "…" => {
            (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..]))
        }
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

#[test]
fn every_example_prints_what_its_page_shows() {
    let programs = Path::new(env!("CARGO_BIN_EXE_lindec")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
    let (mut count, mut wrong) = (0, String::new());
    for page in fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path()).chain(["README.md".into()]) {
        if page.extension().is_none_or(|extension| extension != "md") {
            continue;
        }
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder).unwrap();
        std::os::unix::fs::symlink(fs::canonicalize("examples").unwrap(), folder.join("examples")).unwrap();
        for (command, shown) in examples(&fs::read_to_string(&page).unwrap()) {
            let run =
                Command::new("sh").args(["-c", &command]).current_dir(&folder).env("PATH", &path).output().unwrap();
            let (out, err) = (String::from_utf8(run.stdout).unwrap(), String::from_utf8(run.stderr).unwrap());
            let printed = format!("{out}{err}");
            let is_shown = |text: &str| matches(&shown, &Vec::from_iter(text.lines()));
            let is_right = if shown.is_empty() { run.status.success() } else { is_shown(&out) || is_shown(&printed) };
            if !is_right {
                wrong += &format!("\n{}: $ {command}\n{printed}", page.display());
            }
            count += 1;
        }
    }
    assert!(wrong.is_empty(), "these print something else than is shown:{wrong}");
    assert!(count > 20, "only {count} examples were found");
}
