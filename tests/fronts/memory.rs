//! Problems too large for the `memory` limit, or for a cap on address space, end with a message and not a signal.

use std::process::Command;

use crate::command::{assert_refused, file, streams, text};

/// The outcome of a run under `ulimit` with this option and so many MiB.
fn capped(option: &str, mebibytes: usize, args: &[&str]) -> (i32, String, String) {
    let script = format!("ulimit {option} {} && exec \"$@\"", mebibytes << 10);
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, "sh", env!("CARGO_BIN_EXE_lindec"), "--timeout=60", "--threads=8"]).args(args);
    streams(shell.output().unwrap())
}

/// A cycle with a chord. The file is short, and the matrix is large once it is dense.
fn cycle(n: usize) -> String {
    let entries: String = (1..=n).map(|i| format!("{i} {} {}\n", i % n + 1, i % 7 + 1)).collect();
    let header = format!("%%MatrixMarket matrix coordinate integer general\n{n} {n} {}\n1 3 -1\n", n + 1);
    file(&format!("cycle-{n}.mtx"), &(header + &entries))
}

/// Each entry is short, and takes 40 kB once it is read. No count of entries foretells that.
fn long_numbers(name: &str) -> String {
    file(name, &format!("[{}]", "2^99999*4^99999 ".repeat(10_000)))
}

#[test]
fn the_limit_refuses_a_block_and_stops_growth() {
    assert_refused(&["charpoly", &cycle(2000), "--limit=memory=1MiB"], "is past the `memory` limit of 1048576 bytes");
    let growing = ["rank", &long_numbers("limited.txt"), "--limit=bytes=200GiB", "--limit=memory=8MiB"];
    assert_refused(&growing, "the call has grown past the `memory` limit");
    assert_eq!(text(&["det", "[1 2; 3 4]", "--limit=memory=64KiB"]), "-2\n");
    assert_refused(&["det", "[1]", "--limit=memory=2GB"], "KiB, MiB or GiB");
    assert_refused(&["det", "[1]", "--limit=order=2KiB"], "not a natural number");
}

#[test]
fn a_cap_on_the_process_needs_no_limit() {
    let (sparse, long) = (cycle(4500), long_numbers("capped.txt"));
    for (option, mebibytes) in [("-v", 150), ("-d", 80)] {
        for args in [&["charpoly", &sparse][..], &["jordan", &sparse], &["rank", &long, "--limit=bytes=200GiB"]] {
            let (status, out, err) = capped(option, mebibytes, args);
            assert_eq!((status, out.as_str()), (2, ""), "{args:?}: {err}");
            assert!(err.contains("the limit of available memory"), "{args:?}: {err}");
        }
        assert_eq!(capped(option, mebibytes, &["rank", &cycle(200)]), (0, "200\n".to_owned(), String::new()));
    }
}

/// A problem whose plant is n equal lags.
fn lags(name: &str, n: usize, rest: &str) -> String {
    let entries: String = (1..=n).map(|i| format!("{i} {i} -1\n")).collect();
    let plant = format!("%%MatrixMarket matrix coordinate integer general\n{n} {n} {n}\n{entries}");
    file(&format!("{name}.toml"), &format!("A = '{}'\n{rest}", file(&format!("{name}.mtx"), &plant)))
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (1..=count).map(item).collect::<Vec<_>>().join(separator)
}

/// A square table would take 3 GB for the start, and 800 MB for the unsafe set or for the gains of the disturbances.
#[test]
fn wide_problems_need_no_square_table() {
    let sum = joined(20_000, " + ", |i| format!("x{i}"));
    let start =
        lags("simplex", 20_000, &format!("initial = ['x[1:20000] >= 0', '{sum} <= 1']\nunsafe = ['x1 + x2 > 1.5']"));
    let sides = joined(10_000, ", ", |i| format!("'x1 > {i}/10000'"));
    let target =
        lags("sides", 5, &format!("initial = ['0 <= x[1:5] <= 1', 'x1 + x2 <= 1.2']\nunsafe = [{sides}, 'x2 > 0.5']"));
    let (inputs, ranges) =
        (joined(4000, ", ", |i| format!("'u{i}'")), joined(4000, ", ", |i| format!("'|u{i}| <= 1'")));
    let pushed = format!("input = [{inputs}]\ndisturbances = [{ranges}]\ninitial = ['x1 = 0']\nunsafe = ['x1 > 2']");
    for problem in [start, target, lags("gains", 4000, &pushed)] {
        let (status, out, err) = capped("-v", 700, &["reach", &problem]);
        assert_eq!((status, out.lines().next()), (0, Some("safe")), "{problem}: {err}");
    }
}
