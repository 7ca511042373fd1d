//! The command as a user runs it: text, options, streams and exit statuses.

use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

fn lindec(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lindec"));
    command.args(args).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The exit status, standard output and standard error.
pub fn streams(output: Output) -> (i32, String, String) {
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

pub fn run(args: &[&str]) -> (i32, String, String) {
    streams(lindec(args).output().unwrap())
}

pub fn piped(args: &[&str], input: &str) -> (i32, String, String) {
    let mut child = lindec(args).stdin(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    streams(child.wait_with_output().unwrap())
}

/// The output of a run that succeeds and has nothing to remark.
pub fn text(args: &[&str]) -> String {
    let (status, out, err) = run(args);
    assert_eq!((status, err.as_str()), (0, ""), "{args:?}");
    out
}

pub fn json(args: &[&str]) -> Value {
    serde_json::from_str(&text(&[args, &["--json"]].concat())).unwrap()
}

pub fn assert_refused(args: &[&str], cause: &str) {
    let (status, out, err) = run(args);
    assert_eq!((status, out.as_str()), (2, ""), "{args:?}");
    assert!(err.contains(cause), "{args:?} gave {err}");
}

pub fn file(name: &str, content: &str) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    fs::write(&path, content).unwrap();
    path
}

#[test]
fn people_get_the_answer_first() {
    let explained = text(&["bounded", "--continuous", "[0 1; -1 0]"]);
    assert!(explained.starts_with("marginal\nreason: ") && explained.contains("\nmethod: "), "{explained}");
    assert_eq!(text(&["poles", "--discrete", "[2 0; 0 1]"]), "0 stable, 1 on the unit circle, 1 unstable\n");
    assert_eq!(text(&["charpoly", "[1 0; 0 1]"]), "x^2 - 2*x + 1\n");
    assert_eq!(text(&["minpoly", "[1 0; 0 1]"]), "x - 1\n");
    assert_eq!(text(&["det", "[0.1 0; 0 2i]"]), "0.2*i (exactly 1/5*i)\n");
    assert_eq!(text(&["rank", "[1 2 3]"]), "1\n");
    assert_eq!(text(&["solve", "[1 2]", "--rhs", "3"]), "x = [3; 0]\n  + t1*[-2; 1]\nrank: 1\n");
    assert_eq!(text(&["solve", "[0]", "--rhs", "3"]), "no solution\nrank: 0\n");
}

#[test]
fn a_shown_matrix_reads_back() {
    let shown = text(&["show", "[-0.5 1 2i; 3 100 0]"]);
    assert_eq!(shown, "[-1/2,   1, 2*i;\n    3, 100,   0]\n");
    assert_eq!(json(&["show", &shown]), json!({"matrix": [["-1/2", "1", "2*i"], ["3", "100", "0"]]}));
    assert_eq!(text(&["show", "[]"]), "[]\n");
}

#[test]
fn values_may_begin_with_a_minus_sign() {
    assert_eq!(text(&["det", "-1/2"]), "-0.5 (exactly -1/2)\n");
    assert_eq!(text(&["solve", "-2", "--rhs", "-.5"]), "x = [1/4]\nrank: 1\n");
    assert_eq!(json(&["bounded", "--continuous", "--poly", "-s^2-1"])["verdict"], "marginal");
    assert_eq!(json(&["poles", "--poly", "-q+2", "--var", "q", "--discrete"])["unstable"], 1);
}

#[test]
pub fn files_and_standard_input() {
    let (status, out, err) = piped(&["det", "-"], "x1,x2\n1,2\n3,4\n");
    assert_eq!((status, out.as_str()), (0, "-2\n"));
    assert!(err.starts_with("note: "), "{err}");
    assert_eq!(text(&["det", &file("plain.csv", "1,2\n3,4\n")]), "-2\n");
    assert_eq!(json(&["bounded", "--continuous", "--poly", &file("row.txt", "1 2 1\n")])["verdict"], "stable");
    let (status, _, err) = piped(&["det", "-", "--limit", "bytes=4"], "1 2\n3 4\n");
    assert!(status == 2 && err.contains("`bytes` limit"), "{err}");
}

#[test]
fn a_binary_verdict_that_differs_is_a_warning() {
    let printed =
        "9.000000000000000222e-01 1.000000000000000056e-01\n2.000000000000000111e-01 8.000000000000000444e-01";
    let path = file("markov.txt", printed);
    let (status, out, err) = run(&["bounded", "--discrete", &path, "--json"]);
    let report: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &report["verdict"], &report["binary_verdict"]), (0, &json!("marginal"), &json!("unbounded")));
    assert_eq!(err.matches("warning: ").count(), 1, "{err}");
    let (_, out, err) = run(&["bounded", "--discrete", &path, "--floats", "binary"]);
    assert!(out.starts_with("unbounded\n") && !err.contains("warning"), "{out}{err}");
}

#[test]
fn a_requirement_sets_the_status_and_keeps_the_answer() {
    for (requirement, status) in [("stable", 1), ("marginal", 0), ("bounded", 0), ("unbounded", 1)] {
        let (found, out, _) = run(&["bounded", "--discrete", "[1]", "--require", requirement]);
        assert!(found == status && out.starts_with("marginal\n"), "{requirement}");
    }
    assert_eq!(run(&["bounded", "--discrete", "[2]", "--require", "bounded"]).0, 1);
}

#[test]
fn bad_input_is_status_2_with_its_cause() {
    assert_refused(&["bounded", "[1]"], "--continuous");
    assert_refused(&["bounded", "--continuous", "--discrete", "[1]"], "cannot be used with");
    assert_refused(&["bounded", "--continuous"], "--poly");
    assert_refused(&["bounded", "--continuous", "[1]", "--poly", "s"], "cannot be used with");
    assert_refused(&["det", "[1 2 3]"], "square");
    assert_refused(&["det", "1/0"], "zero");
    assert_refused(&["det", "no-such-plant.mat"], "no-such-plant.mat");
    assert_refused(&["det", "--jsno", "[1]"], "--jsno");
    assert_refused(&["det", "[1]", "--timeout", "-1"], "0 seconds or more");
    assert_refused(&["det", "[1]", "--limit", "size=1"], "the limits are order, entries");
    assert_refused(&["det", "[1]", "--limit", "order"], "a name and a value");
    assert_refused(&["det", "[1 2; 3 4]", "--limit", "order=1"], "`order` limit of 1");
}

#[test]
fn out_of_time_is_status_3() {
    let (status, out, err) = run(&["charpoly", "[1 2; 3 4]", "--timeout", "0"]);
    assert!(status == 3 && out.is_empty() && err.contains("out of time"), "{err}");
    assert_eq!(text(&["det", "[2]", "--timeout", "inf", "--threads", "1"]), "2\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    for args in [&["det", "[1]"][..], &["det", "[1]", "--json"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(streams(lindec(args).stdout(writer).output().unwrap()), (0, String::new(), String::new()));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let (status, _, err) = streams(lindec(&["det", "[1]"]).stdout(full).output().unwrap());
    assert!(status == 2 && err.contains("cannot write the answer"), "{err}");
}
