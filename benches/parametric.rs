//! Regimes: Yee's matrix, the family of Kac, Murdock and Szegő, and dense systems. The goals are in the names.

use std::time::Duration;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use lindec::{Context, Question, RegimeOptions, SymbolicMatrix};

fn matrix(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> String) -> SymbolicMatrix {
    let rows: Vec<String> = (0..rows).map(|i| (0..cols).map(|j| entry(i, j)).collect::<Vec<_>>().join(", ")).collect();
    SymbolicMatrix::parse(&Context::new(), &format!("[{}]", rows.join("; "))).unwrap()
}

/// The most that the process has had resident so far, where Linux tells it.
fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim).to_owned()
}

/// Times a question, and prints how many regimes it has.
fn measure(criterion: &mut Criterion, name: &str, a: &SymbolicMatrix, question: Question, options: &RegimeOptions) {
    let (mut group, mut count) = (criterion.benchmark_group("regimes"), None);
    group.sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
        bencher.iter(|| count = Some(a.regimes(&Context::new(), question, options).unwrap().regimes.len()));
    });
    group.finish();
    count.into_iter().for_each(|count| println!("{name}: {count} regimes, peak memory {}\n", peak_memory()));
}

fn yee(criterion: &mut Criterion) {
    let entry = |i: usize, j| if i + j == 7 { "0" } else { ["1/z", "1", "z"][i.div_ceil(6)] };
    let pencil = matrix(8, 8, |i, j| format!("{} - {}", if i == j { "lambda" } else { "0" }, entry(i, j)));
    let (a, options) = (matrix(8, 8, |i, j| entry(i, j).to_owned()), RegimeOptions::default());
    measure(criterion, "Yee, eigenvectors (goal 0.2 s)", &pencil, Question::Solve, &options);
    measure(criterion, "Yee, Frobenius (goal 0.2 s)", &a, Question::Frobenius, &options);
    measure(criterion, "Yee, Jordan (goal 0.2 s)", &a, Question::Jordan, &options);
}

fn kac_murdock_szego(criterion: &mut Criterion) {
    for n in [5, 10, 20, 30, 40] {
        let entry = |i: usize, j: usize| match i.abs_diff(j) {
            0 if i.is_multiple_of(n - 1) => "1",
            0 => "rho^2 + 1",
            1 => "-rho",
            _ => "0",
        };
        let name = format!("KMS {n}, Jordan{}", if n == 20 { " (goal 2 s)" } else { "" });
        let a = matrix(n, n, |i, j| entry(i, j).to_owned());
        measure(criterion, &name, &a, Question::Jordan, &RegimeOptions::default());
    }
}

fn dense(criterion: &mut Criterion) {
    let mut state = 1_u64;
    let mut digit = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as i64 % 19 - 9
    };
    for (name, question, order, terms) in [
        ("dense 20 of degree 2, solve (goal 1 s)", Question::Solve, 20, &["a^2", "a", "1"][..]),
        ("dense 3 in three parameters, solve", Question::Solve, 3, &["a", "b", "c", "1"]),
        ("dense 4 in three parameters, rank", Question::Rank, 4, &["a", "b", "c", "1"]),
        ("dense 4 in two parameters, Frobenius", Question::Frobenius, 4, &["a", "b", "1"]),
    ] {
        let mut entry = |_, _| terms.iter().map(|term| format!("({})*{term}", digit())).collect::<Vec<_>>().join(" + ");
        let mut options = RegimeOptions::default();
        options.rhs = (question == Question::Solve).then(|| matrix(order, 1, &mut entry));
        measure(criterion, name, &matrix(order, order, entry), question, &options);
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500));
    targets = yee, dense, kac_murdock_szego
}
criterion_main!(benches);
