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
