//! The time of `Problem::reach` on the examples of Gan and others, and on a problem of each kind that the exact engine
//! decides.

use criterion::Criterion;
use lindec::{Context, Problem, Safety};

const CASES: [(&str, Safety, &str); 9] = [
    ("example 3", Safety::Reachable, include_str!("../examples/three-modes.toml")),
    ("example 4", Safety::Safe, include_str!("../examples/tracer.toml")),
    ("example 5", Safety::Safe, include_str!("../examples/heating.toml")),
    (
        "a limit that is never reached",
        Safety::Safe,
        "A = '[-1, 1/2, 0; 1/2, -1, 1/4; 0, 1/4, -1]'
         input = ['45/2', '115/4', '105/4']
         initial = ['(x1 - 45)^2 + (x2 - 35)^2 + (x3 - 35)^2 < 1']
         unsafe = ['x2 >= 745/11']",
    ),
    (
        "a peak that is missed by 1e-31",
        Safety::Safe,
        "A = '[-1, 1; 0, -1]'
         initial = ['x1 = 0', '0 <= x2 <= 1']
         unsafe = ['x1 >= 0.3678794411714423215955237701615']",
    ),
    (
        "a forced oscillation that touches",
        Safety::Reachable,
        "A = '[0, 1; -1, 0]'
         input = ['0', 'sin(2*t)']
         initial = ['x[1:2] = 0']
         unsafe = ['4*x1^2 >= 3']",
    ),
    (
        "two discs that touch",
        Safety::Reachable,
        "A = '[0, 1; -1, 0]'
         initial = ['(x1 - 2)^2 + x2^2 <= 1']
         unsafe = ['x1^2 + (x2 - 4)^2 <= 1']",
    ),
    (
        "five irrational eigenvalues",
        Safety::Safe,
        "A = '[-5, 1, 2, 0, 1; 1, -4, 1, 1, 0; 2, 1, -7, 1, 1; 0, 1, 1, -3, 1; 1, 0, 1, 1, -9]'
         initial = ['0 <= x[1:5] <= 1']
         unsafe = ['x2 >= 1.5']",
    ),
    (
        "resonance",
        Safety::Reachable,
        "A = '[0, 1; -1, 0]'
         input = ['0', 'sin(t)']
         initial = ['x[1:2] = 0']
         unsafe = ['x1 > 10']",
    ),
];

fn main() {
    let (mut criterion, context) = (Criterion::default().sample_size(10).configure_from_args(), Context::new());
    for (name, verdict, text) in CASES {
        let problem = Problem::parse(&context, text).unwrap();
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| assert_eq!(problem.reach(&context).unwrap().verdict, verdict));
        });
    }
    criterion.final_summary();
}
