//! Ranges and envelopes against closed forms.

use std::f64::consts::{E, PI};

use super::*;
use crate::reach::enclosing::{Envelope, envelope};

fn assert_range(text: &str, [least, most]: [f64; 2], accuracy: f64) {
    let found = bounds(text, accuracy);
    let Extent { lower: Some(lower), upper: Some(upper), lowest: Some(lowest), highest: Some(highest), reason: None } =
        found
    else {
        panic!("{text}: {found:?}")
    };
    let (size, rounding) = (lower.abs().max(upper.abs()), 1e-15 * least.abs().max(most.abs()));
    assert!(
        lower <= least + rounding && least - rounding <= lowest && lowest - lower <= accuracy * size,
        "{text}: {found:?}"
    );
    assert!(
        most - rounding <= upper && highest <= most + rounding && upper - highest <= accuracy * size,
        "{text}: {found:?}"
    );
}

/// The impulse response is e^(−t/10)·sin t.
const SPRING: &str =
    "A = '[-0.1, 1; -1, -0.1]'| B = '[0; 1]'| input = ['u']| disturbances = ['-1 <= u <= 1']| initial = ['x[1:2] = 0']";

#[test]
fn ranges_hold_their_closed_forms_to_the_accuracy() {
    let area = 1.0 / 1.01 / (PI / 20.0).tanh();
    for accuracy in [1e-2, 1e-5, 1e-9] {
        assert_range("A = '[-1, 1; 0, -1]'| initial = ['x1 = 0', '-1 <= x2 <= 2']", [-1.0 / E, 2.0 / E], accuracy);
        assert_range(SPRING, [-area, area], accuracy);
        assert_range(
            "A = 1| initial = ['1 <= x1 <= 2 or x1 = 3']| horizon = 0.7",
            [1.0, 3.0 * 0.7_f64.exp()],
            accuracy,
        );
        assert_range("A = -2| input = ['6']| initial = ['(x1 - 1)^2 < 1']", [0.0, 3.0], accuracy);
        let steps = "time = 'discrete'| A = -0.5| input = ['u']| disturbances = ['0 <= u <= 3']| initial = ['x1 = 0']";
        assert_range(steps, [-2.0, 4.0], accuracy);
    }
    assert_range("A = '[0, 1; -1, 0]'| initial = ['0 <= x1 <= 3', 'x2 = 4']", [-5.0, 5.0], 1e-4);
    assert_range("A = '[0, 0; 0, 0]'| initial = ['x1^2 + x2^2 <= 25', 'x2 >= 3']", [-4.0, 4.0], 1e-4);
}

/// The last of n equal lags in a row peaks at (n − 1)ⁿ⁻¹·e^(1 − n)/(n − 1)!.
#[test]
fn a_long_defective_chain_keeps_its_accuracy() {
    let n = 30;
    let row =
        |i: i32| (0..n).map(|j| (i32::from(j == i + 1) - i32::from(j == i)).to_string()).collect::<Vec<_>>().join(",");
    let text =
        format!("A = '[{}]'| initial = ['x[1:29] = 0', 'x30 = 1']", (0..n).map(row).collect::<Vec<_>>().join(";"));
    assert_range(&text, [0.0, (1..n).map(|k| 29.0 / E / f64::from(k)).product()], 1e-6);
}

/// A tenfold pole, and poles of multiplicity 4, 2 and 4. The response to a step rises to its limit, without overshoot.
#[test]
fn a_companion_matrix_of_repeated_poles_keeps_its_accuracy() {
    for poles in [[1; 10], [1, 1, 1, 1, 2, 2, 3, 3, 3, 3]] {
        let times = |p: Vec<i32>, pole: &i32| {
            (0..=p.len()).map(|k| pole * p.get(k).unwrap_or(&0) + k.checked_sub(1).map_or(0, |k| p[k])).collect()
        };
        let polynomial: Vec<i32> = poles.iter().fold(vec![1], times);
        let entry = |i: usize, j: usize| if i == 9 { -polynomial[j] } else { i32::from(j == i + 1) }.to_string();
        let rows: Vec<String> = (0..10).map(|i| (0..10).map(|j| entry(i, j)).collect::<Vec<_>>().join(",")).collect();
        let text = format!(
            "A = '[{}]'| B = '[0;0;0;0;0;0;0;0;0;1]'| input = ['1']| initial = ['x[1:10] = 0']",
            rows.join(";")
        );
        assert_range(&text, [0.0, 1.0 / f64::from(polynomial[0])], 1e-3);
    }
}

fn drawn(text: &str, witness: Option<&Witness>) -> Envelope {
    with_job(|job| envelope(job, &problem(text), &Expression::variable(Variable::State(0)), None, witness)).unwrap()
}

#[test]
fn an_envelope_holds_every_trajectory_closely_until_they_settle() {
    let Envelope { bands, path, reason } =
        drawn("A = '[-0.1, 1; -1, -0.1]'| initial = ['1 <= x1 <= 2', 'x2 = 0']", None);
    assert!((256..=513).contains(&bands.len()) && path.is_empty() && reason.is_none());
    assert!(
        bands.windows(2).all(|pair| pair[0].to == pair[1].from) && (30.0..80.0).contains(&bands[bands.len() - 1].to)
    );
    for band in bands {
        let times = (0..=8).map(|k| band.from + (band.to - band.from) * f64::from(k) / 8.0);
        let values: Vec<f64> = times.flat_map(|t| [1.0, 2.0].map(|x| x * (-0.1 * t).exp() * t.cos())).collect();
        assert!(values.iter().all(|value| (band.lower..=band.upper).contains(value)), "{band:?}");
        assert!(
            [band.lower, band.upper].iter().all(|end| values.iter().any(|value| (value - end).abs() < 0.002)),
            "{band:?}"
        );
    }
}

#[test]
fn the_path_of_a_witness_ends_where_a_plain_replay_does() {
    for time in ["continuous", "discrete"] {
        let text = format!("{SPRING}| unsafe = ['x1 > 5']| time = '{time}'");
        let found = witness(&text);
        let Envelope { bands, path, .. } = drawn(&text, Some(&found));
        assert!((path[path.len() - 1][1] - plain::last_state(&problem(&text), &found)[0]).abs() < 1e-4);
        let holds = |[t, x]: [f64; 2]| {
            bands
                .iter()
                .any(|band| band.from <= t && t <= band.to && (band.lower - 1e-4..band.upper + 1e-4).contains(&x))
        };
        assert!(path.into_iter().all(holds));
    }
}
