//! Boundedness and growth: the makers are complete, and a proof serves no matrix for which its claim is false.

use dashu_ratio::RBig;
use serde_json::{Value, json};

use super::{TIMES, envelope, is_accepted, made, matrix, with};
use crate::arith::random::Random;
use crate::certificate::make::level::{BEYOND, Prover};
use crate::context::with_job;
use crate::{Context, Layout, Matrix, Number, Polynomial, Reading, Time, Topic};

fn verdict(a: &Matrix, time: Time) -> Value {
    a.stability(&Context::new(), time).unwrap().to_string().into()
}

/// The certificate, whose verdict is the solver's and the only one that its proof serves.
fn certified(a: &Matrix, time: Time) -> Value {
    let certificate = made(Topic::Bounded(a, time));
    assert_eq!(certificate["claim"]["verdict"], verdict(a, time), "{a} {time:?}");
    certificate
}

fn rules(certificate: &Value) -> [bool; 3] {
    ["split", "lyapunov", "cyclic"].map(|rule| certificate["proof"].to_string().contains(rule))
}

fn square(n: usize, entry: impl FnMut(usize) -> Number) -> Matrix {
    Matrix::from_numbers(&Vec::from_iter((0..n * n).map(entry)), n, n, Layout::RowMajor).unwrap()
}

/// The direct sum of the blocks, hidden by so many shears.
fn hidden(random: &mut Random, blocks: &[&str], shears: usize) -> Matrix {
    let blocks: Vec<Matrix> = blocks.iter().map(|block| matrix(block)).collect();
    let n = blocks.iter().map(Matrix::rows).sum();
    let (mut rows, mut at) = (vec![vec![Number::ZERO; n]; n], 0);
    for block in &blocks {
        let size = block.rows();
        (0..size * size).for_each(|k| rows[at + k / size][at + k % size] = block.entry(k / size, k % size));
        at += size;
    }
    for _ in 0..shears {
        let [i, j] = [0; 2].map(|_| random.between(0, n as i64 - 1) as usize);
        if i != j {
            rows[i] = rows[i].iter().zip(&rows[j]).map(|(x, y)| x + y).collect();
            rows.iter_mut().for_each(|row| row[j] = &row[j] - &row[i]);
        }
    }
    square(n, |k| rows[k / n][k % n].clone())
}

/// Decaying blocks, and then some on the boundary, beyond it, or 1e-80 from it.
fn blocks(time: Time) -> (&'static [&'static str], &'static [&'static str]) {
    match time {
        Time::Continuous => (
            &["[-1]", "[-1/3 1; 0 -1/3]", "[-1 2; -2 -1]", "[-2+i]"],
            &[
                "[0]",
                "[0 1; -2 0]",
                "[0 1; 0 0]",
                "[1]",
                "[1e-80 1; -1 0]",
                "[-1e-80]",
                "[i]",
                "[0 1 0 0; 0 0 1 0; 0 0 0 1; -1 0 -3 0]",
            ],
        ),
        Time::Discrete => (
            &["[0]", "[1/2 1; 0 1/2]", "[0 1; -1/2 1]", "[i/2]"],
            &[
                "[1]",
                "[-1]",
                "[0 1; -1 1/2]",
                "[1 1; 0 1]",
                "[2]",
                "[1+1e-80]",
                "[0 1; 1e-80-1 0]",
                "[3/5+4i/5]",
                "[-1 1; 0 -1]",
            ],
        ),
    }
}

fn sample(random: &mut Random, time: Time, decaying: i64) -> Matrix {
    let (inside, near) = blocks(time);
    let counts = [random.between(0, decaying), random.between(1, 3)];
    let mut pick = |from: &[&'static str]| from[random.between(0, from.len() as i64 - 1) as usize];
    let chosen: Vec<&str> = [inside, near]
        .iter()
        .zip(counts)
        .flat_map(|(from, count)| Vec::from_iter((0..count).map(|_| pick(from))))
        .collect();
    let shears = random.between(0, 12) as usize;
    hidden(random, &chosen, shears)
}

#[test]
fn every_small_matrix_and_polynomial_has_a_certificate() {
    for (time, code) in TIMES.into_iter().flat_map(|time| (0..625_i64).map(move |code| (time, code))) {
        let digit = |k: usize| Number::fraction(code / 5_i64.pow(k as u32) % 5 - 2, 2).unwrap();
        certified(&square(2, digit), time);
        // Squares and the factor x² + 1 give roots on the boundary, some of them multiple.
        let (a, b, c, d) = (digit(0), digit(1), digit(2), digit(3));
        let p = Polynomial::new([Number::ONE, &a + &a, &b + &b, &(&a + &a) + &c, &d + &d]);
        let expected = p.stability(&Context::new(), time).unwrap().to_string();
        assert_eq!(made(Topic::PolynomialBounded(&p, time))["claim"]["verdict"], expected, "{p}");
    }
    for time in TIMES {
        assert_eq!(certified(&matrix("[]"), time)["claim"]["verdict"], "stable");
        for p in ["3", "2i", "2*s - 2i", "(s - i)^2", "(s - i)*(s + i)*(s - 1/2i)", "(s^2 + 1)^3*(s^8 + 1)", "s^30 - 1"]
        {
            let p = Polynomial::parse(&Context::new(), p, None).unwrap();
            let expected = p.stability(&Context::new(), time).unwrap().to_string();
            assert_eq!(made(Topic::PolynomialBounded(&p, time))["claim"]["verdict"], expected, "{p}");
        }
    }
}

#[test]
fn each_rule_finds_the_exact_level_and_its_proof_serves_no_false_claim() {
    let (mut random, mut used) = (Random::new(3), [0; 3]);
    for time in TIMES.into_iter().cycle().take(160) {
        let a = sample(&mut random, time, 2);
        let real = Matrix::from(a.real_form("a test").unwrap().into_owned());
        let (proof, level) = with_job(|job| {
            let prover = Prover { cyclic_up_to: 1, ..Prover::new(job, time, BEYOND) };
            (prover.prove(&real.re).unwrap(), prover.cyclic(&real.re).unwrap().level)
        });
        assert_eq!(proof.level, level, "{a}");
        let certificate = envelope("bounded", certified(&a, time)["claim"].clone(), proof.tree);
        used.iter_mut().zip(rules(&certificate)).for_each(|(count, is_used)| *count += usize::from(is_used));
        for claimed in ["stable", "marginal", "unbounded"] {
            let forged = with(&certificate, "/claim/verdict", claimed.into());
            assert_eq!(is_accepted(&forged), verdict(&a, time) == claimed, "{a} {time:?}");
        }
        let (n, at) = (a.rows(), random.between(0, a.rows().pow(2) as i64 - 1) as usize);
        let nudge = Number::fraction(random.between(-2, 2), 1 << random.between(0, 40)).unwrap();
        let other = square(n, |k| &a.entry(k / n, k % n) + &if k == at { nudge.clone() } else { Number::ZERO });
        let entry = other.entry(at / n, at % n).to_string();
        let forged = with(&certificate, &format!("/claim/matrix/{}/{}", at / n, at % n), entry.into());
        assert!(!is_accepted(&forged) || verdict(&other, time) == verdict(&a, time), "{other} {time:?}");
    }
    assert!(used.iter().all(|&count| count >= 20), "{used:?}");
}

#[test]
fn the_usual_plant_needs_no_polynomial() {
    let (mut random, n) = (Random::new(5), 20);
    for (time, diagonal, expected) in [
        (TIMES[0], -1.0, "stable"),
        (TIMES[0], 0.0, "unbounded"),
        (TIMES[1], 0.0, "stable"),
        (TIMES[1], 1.0, "unbounded"),
    ] {
        // Badly scaled states, which the certificate has to balance.
        let mut entry = |(i, j): (usize, usize)| {
            (random.between(-999, 999) as f64 / 7001.0 + if i == j { diagonal } else { 0.0 })
                * 10_f64.powi(i as i32 - j as i32)
        };
        let entries: Vec<f64> = (0..n * n).map(|k| entry((k / n, k % n))).collect();
        let certificate = certified(&Matrix::from_f64(&entries, n, n, Layout::RowMajor, Reading::Typed).unwrap(), time);
        assert_eq!((rules(&certificate), &certificate["claim"]["verdict"]), ([false, true, false], &json!(expected)));
    }
}

#[test]
fn a_markov_chain_is_deflated_even_if_its_stationary_weights_are_far_apart() {
    let n = 24;
    let weight = |i: usize, j: usize| match (i.abs_diff(j), i < j) {
        (1, true) => 9,
        (1, false) => 1,
        (0, _) if j == 0 => 9,
        (0, _) if j == n - 1 => 1,
        _ => 0,
    };
    let certificate = certified(&square(n, |k| Number::fraction(weight(k / n, k % n), 10).unwrap()), Time::Discrete);
    let proof = &certificate["proof"];
    assert_eq!(
        [&proof["subspace"]["polynomials"], &proof["quotient"]["rule"]],
        [&json!([["1", "-1"]]), &json!("lyapunov")]
    );
}

#[test]
fn a_singular_lyapunov_operator_and_a_defect_beside_growth_are_no_obstacle() {
    let (random, rest) = (&mut Random::new(7), ["[-1 2; -2 -1]", "[-3]", "[-1/3 1; 0 -1/3]", "[-2]", "[-5]"]);
    for special in [
        "[1 0; 0 -1]",
        "[0 1 0; 0 0 0; 0 0 1/1000]",
        "[0 1 0; 0 0 1; 0 0 0]",
        "[0 1; -2 0]",
        "[0 1; 1e-80 0]",
        "[-1e-80 1; -1 0]",
    ] {
        certified(&hidden(random, &[&rest[..], &[special]].concat(), 30), Time::Continuous);
    }
}

#[test]
fn growth_bounds_agree_with_the_solver() {
    let (mut random, context) = (Random::new(11), Context::new());
    for (time, digits) in TIMES.into_iter().cycle().zip([1, 2, 17, 3, 5].into_iter().cycle()).take(40) {
        let (a, degree) = (sample(&mut random, time, 1), random.between(0, 1) as usize);
        let relation = &made(Topic::GrowsWithin(&a, time, degree))["claim"]["bounds"][0]["relation"];
        assert_eq!(relation == "at most", a.grows_within(&context, time, degree).unwrap(), "{a}");
        let (growth, claim) =
            (a.growth(&context, time, digits).unwrap(), &made(Topic::Growth(&a, time, digits))["claim"]);
        for bound in claim["bounds"].as_array().unwrap() {
            let distance = bound["rate"].as_str().unwrap().parse::<RBig>().unwrap() - growth.rounded.to_rational();
            assert!(distance.sqr() * RBig::from(4) <= growth.rounded.last_place().sqr(), "{claim}");
            assert!(bound["relation"] != "exactly" || bound["degree"] == growth.degree, "{claim}");
        }
    }
}

#[test]
fn the_rate_of_a_large_block_is_enclosed_as_closely_as_doubles_allow() {
    let (mut random, context) = (Random::new(13), Context::new());
    let a = square(26, |_| random.between(-99, 99).into());
    for time in TIMES {
        let (certificate, rate) = (made(Topic::Growth(&a, time, 17)), a.growth(&context, time, 17).unwrap().rate);
        assert_eq!(rules(&certificate), [false, true, false]);
        for bound in certificate["claim"]["bounds"].as_array().unwrap() {
            let end = bound["rate"].as_str().unwrap().parse::<RBig>().unwrap().to_f64().value();
            assert!((end / rate.parse::<f64>().unwrap() - 1.0).abs() < 1e-7, "{bound} {rate}");
        }
    }
}

#[test]
fn a_short_rate_is_certified_exactly_and_another_is_enclosed() {
    let bounds = |a: &str, time, digits| made(Topic::Growth(&matrix(a), time, digits))["claim"]["bounds"].clone();
    let exactly = |rate: &str, degree: usize| json!([{"relation": "exactly", "rate": rate, "degree": degree}]);
    assert_eq!(bounds("[-1/3 1; 0 -1/3]", Time::Continuous, 17), exactly("-1/3", 1));
    assert_eq!(bounds("[0 1 0; 0 0 1; 0 0 0]", Time::Discrete, 17), exactly("0", 2));
    assert_eq!(bounds("[0 1; -1 0]", Time::Continuous, 17), exactly("0", 0));
    assert_eq!(bounds("[0.125 1; 0 0.125]", Time::Discrete, 2), exactly("1/8", 1));
    let enclosed = json!([{"relation": "at most", "rate": "13/8", "degree": 0}, {"relation": "not at most", "rate": "323/200", "degree": 0}]);
    assert_eq!(bounds("[1 1; 1 0]", Time::Discrete, 3), enclosed);
}
