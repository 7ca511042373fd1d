//! Seeded problems in units up to 10^±300, against the same problems in plain units.

use dashu_ratio::RBig;

use super::*;
use crate::arith::float::{binary, decimal};
use crate::arith::random::Random;
use crate::reach::enclosing::numbers::element;

/// Powers of ten. They lie near each place where a bound, its square or its product with another may leave the doubles.
const EXPONENTS: [i64; 10] = [9, 20, 29, 60, 100, 146, 155, 290, 298, 300];

/// The power of ten by which each kind of number is multiplied.
#[derive(Clone, Copy, Debug, Default)]
struct Units {
    states: [i64; 2],
    /// Of the speed, in continuous time.
    time: i64,
    input: i64,
    /// Of both sides of the conditions on the start, and of those on the unsafe set.
    start: i64,
    target: i64,
}

impl Units {
    /// Each kind is left alone half of the time, so that one extreme number often meets plain ones.
    fn new(random: &mut Random) -> Self {
        let shared = random.between(0, 1) == 0;
        let mut exponent = || {
            let size = EXPONENTS[random.between(0, 9) as usize] + random.between(0, 8);
            size * [0, 0, 1, -1][random.between(0, 3) as usize]
        };
        let first = exponent();
        let states = [first, if shared { first } else { exponent() }];
        Self { states, time: exponent() * i64::from(!shared), input: exponent(), start: exponent(), target: exponent() }
    }
}

/// The same seed gives the same trajectories in all units.
fn text(seed: u64, units: Units) -> String {
    let mut random = Random::new(seed);
    let mut digit = |least: i64, most: i64| random.between(least, most);
    let (is_discrete, Units { states: [p, q], input, start, target, .. }) = (seed % 2 == 1, units);
    let time = if is_discrete { 0 } else { units.time };
    let a = [0, p - q, q - p, 0].map(|exponent| format!("{}e{}", digit(-9, 5), exponent + time - 1));
    let b = [p, q].map(|exponent| format!("{}e{}", digit(-20, 20), exponent + time - input - 1));
    let [x, y] = [format!("(1e{}*x1)", -p), format!("(1e{}*x2)", -q)];
    let initial = match seed / 2 % 4 {
        0 => format!("'-1 <= {x} <= {}', '{y} = {}'", digit(0, 2), digit(-1, 1)),
        1 => format!("'1e{start}*(({x} - 1)^2 + {y}^2) <= 1e{start}'"),
        2 => format!("'{x} >= 0', '{y} >= -1', '1e{start}*({x} + 2*{y}) <= 1e{start}'"),
        _ => "'x[1:2] = 0'".to_owned(),
    };
    let level = format!("{}e{}", 10 * digit(0, 60) + 3, target - 2);
    let condition = match seed / 8 % 4 {
        0 => format!("'1e{target}*({x} - {y}) > {level}'"),
        1 => format!("'1e{target}*{x} > {level}', '1e{target}*({x} + {y}) < {level}'"),
        2 => format!("'1e{target}*({x}^2 + {y}^2) > {level}'"),
        _ => format!("'1e{target}*({x} - {y} + {y}^2/100) >= {level}'"),
    };
    format!(
        "time = '{}'| A = '[{}, {}; {}, {}]'| B = '[{}; {}]'| input = ['u']| disturbances = ['-1e{input} <= u <= {}e{input}']\
         | initial = [{initial}]| unsafe = [{condition}]| horizon = '{}e{}'",
        if is_discrete { "discrete" } else { "continuous" },
        a[0],
        a[1],
        a[2],
        a[3],
        b[0],
        b[1],
        digit(0, 1),
        digit(1, 4),
        -time,
    )
}

fn ten_to(exponent: i64) -> RBig {
    decimal(1.into(), exponent as isize)
}

#[test]
fn a_change_of_units_keeps_the_verdict_or_leaves_it_unknown() {
    let (mut random, mut kept) = (Random::new(1), [0, 0]);
    for seed in 0..64 {
        let plain = verdict(&text(seed, Units::default()));
        // A few begin on the edge of their unsafe sets.
        if plain == Safety::Unknown {
            continue;
        }
        for units in [(); 12].map(|()| Units::new(&mut random)) {
            let scaled = text(seed, units);
            let found = match outcome(&scaled) {
                Outcome::Safe { .. } => Safety::Safe,
                Outcome::Reachable { .. } => Safety::Reachable,
                Outcome::Unknown { .. } => continue,
            };
            assert_eq!(found, plain, "{scaled}");
            kept[usize::from(plain == Safety::Safe)] += 1;
        }
    }
    assert!(kept[0] >= 50 && kept[1] >= 50, "{kept:?}");
}

/// `[lower, lowest, highest, upper]` of x1 − x2 in plain units, found in the given ones.
fn extent(seed: u64, units: Units) -> [Option<RBig>; 4] {
    let problem = problem(&text(seed, units));
    let found = with_job(|job| {
        let term = |i: usize| {
            let weight = Expression::number(element(ten_to(units.target - units.states[i])));
            Expression::variable(Variable::State(i)).times(job, problem.field(), &weight)
        };
        range(job, &problem, &term(0)?.plus(&term(1)?.negated()), 1e-3)
    });
    let Extent { lower, lowest, highest, upper, reason } = found.unwrap();
    assert!(reason != Some(Reason::EmptyStart) && (reason.is_some() || lower.and(upper).is_some()), "{seed} {units:?}");
    [lower, lowest, highest, upper].map(|end| end.map(|end| binary(end) / ten_to(units.target)))
}

#[test]
fn a_change_of_units_leaves_only_bounds_that_hold() {
    let (mut random, mut compared) = (Random::new(2), 0);
    for seed in 0..40 {
        let [lower, lowest, highest, upper] = extent(seed, Units::default()).map(Option::unwrap);
        for units in [(); 12].map(|()| Units::new(&mut random)) {
            let found = extent(seed, units);
            for (at, end) in found.iter().enumerate().filter_map(|(at, end)| Some((at, end.as_ref()?))) {
                let holds = [*end <= lowest, lower <= *end, *end <= upper, highest <= *end][at];
                assert!(holds, "{at}: {}", text(seed, units));
                compared += 1;
            }
        }
    }
    assert!(compared >= 200, "{compared}");
}

/// The terms of each are finite, and their sum is ∞ − ∞.
#[test]
fn terms_that_overflow_do_not_cancel() {
    let pushed = "time = 'discrete'| A = '[0, 0; 0, 0]'| B = '[2e10; 1e10]'| input = ['u']| disturbances = ['-1 <= u <= 1']\
                  | initial = ['x[1:2] = 0']| horizon = 1";
    for target in ["1e300*x1 - 1e300*x2 + x2^2 >= 1e305", "1e300*x1 - 1e300*x2 >= 1e305", "x1^30 - 2*x2^31 >= 1e308"] {
        witness(&format!("{pushed}| unsafe = ['{target}']"));
    }
}
