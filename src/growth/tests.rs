use super::rate::Question;
use crate::arith::random::Random;
use crate::verified::Balanced;
use crate::{AlgebraicMatrix, Context, ErrorKind, Layout, Matrix, Time, Verdict};

const TIMES: [Time; 2] = [Time::Continuous, Time::Discrete];

fn growth(text: &str, time: Time) -> (String, usize) {
    let growth = text.parse::<Matrix>().unwrap().growth(&Context::new(), time, 5).unwrap();
    (growth.rate, growth.degree)
}

fn random(n: usize, mut entry: impl FnMut(usize, usize) -> i64) -> Matrix {
    Matrix::from_i64(&(0..n * n).map(|at| entry(at / n, at % n)).collect::<Vec<_>>(), n, n, Layout::RowMajor).unwrap()
}

/// With blocks above this order taken to floating point first.
fn growth_by(a: &Matrix, time: Time, exact_up_to: usize) -> (String, usize) {
    let growth = Context::new().run(|job| {
        let question = Question::new(job, time, 40, a.rows())?;
        question.answer(question.leaders(&a.re, exact_up_to)?, true)
    });
    growth.map(|growth| (growth.rate, growth.degree)).unwrap()
}

#[test]
fn the_examples_of_thiemann_and_yamada() {
    let (context, linear) = (Context::new(), "[1 0 0 1; 0 1 0 0; 0 0 1 0; 0 0 0 1]");
    let cubic = "[1 1 1 1; 0 0 0 -29/2520; 0 1 0 -61/2520; 0 0 1 23/30]";
    assert_eq!(growth(linear, Time::Discrete), ("1.0000".into(), 1));
    assert_eq!(growth(cubic, Time::Discrete), ("1.0000".into(), 0));
    assert_eq!(growth("[3 2 7; 4 1 8; 1 4 5]", Time::Discrete), ("11.152".into(), 0));
    let within = |text: &str, n| text.parse::<Matrix>().unwrap().grows_within(&context, Time::Discrete, n).unwrap();
    assert!(
        within(linear, 1) && !within(linear, 0) && within(cubic, 0) && !within("[3 2 7; 4 1 8; 1 4 5]", usize::MAX)
    );
}

#[test]
fn a_tie_counts_and_a_near_tie_does_not() {
    let with = |c: &str| format!("[0 2 1 0 0 0; 1 0 0 1 0 0; 0 0 0 2 0 0; 0 0 1 0 0 0; 0 0 0 0 0 {c}; 0 0 0 0 1 1]");
    assert_eq!(growth(&with("-2"), Time::Discrete), ("1.4142".into(), 1));
    assert_eq!(growth(&with("-2-1e-90"), Time::Discrete), ("1.4142".into(), 0));
    assert_eq!(growth(&with("-2+1e-90"), Time::Discrete), ("1.4142".into(), 1));
}

#[test]
fn nilpotent_complex_and_empty_matrices() {
    assert_eq!(growth("[0 1 0; 0 0 1; 0 0 0]", Time::Discrete), ("0".into(), 2));
    assert_eq!(growth("[0 1 0; 0 -1 1; 0 0 0]", Time::Continuous), ("0".into(), 1));
    assert_eq!(growth("[2i 1; 0 2i]", Time::Discrete), ("2.0000".into(), 1));
    assert_eq!(growth("[2i 1; 0 -2i]", Time::Continuous), ("0".into(), 0));
    let empty: Matrix = "[]".parse().unwrap();
    assert_eq!(empty.growth(&Context::new(), Time::Discrete, 5).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn enclosures_agree_with_exact_roots() {
    let mut source = Random::new(1);
    for round in 0..120 {
        let (n, most, sparseness) = (2 + round % 7, [1, 1, 100][round % 3], round as i64 % 4);
        let a = random(n, |_, _| source.between(-most, most) * i64::from(source.between(0, sparseness) == 0));
        for time in TIMES {
            assert_eq!(growth_by(&a, time, 1), growth_by(&a, time, n), "{a} {time:?}");
        }
    }
}

#[test]
fn a_badly_scaled_matrix_is_enclosed() {
    let mut source = Random::new(2);
    let a = random(26, |i, j| source.between(-128, 127) << (20 + i % 20 - j % 20));
    for time in TIMES {
        let discs = Context::new().run(|job| Balanced::new(job, &a.re)?.unwrap().dominant(job, time.boundary(), 300));
        let discs = discs.unwrap().unwrap();
        assert!(!discs.is_empty() && discs.iter().all(|disc| disc.has_bits(250)));
        assert_eq!(growth_by(&a, time, 1), growth_by(&a, time, 26));
    }
}

#[test]
fn conjugates_of_entries_do_not_count() {
    let context = Context::new();
    for (text, time, verdict, rate, degree) in [
        ("[sqrt(2) - 1, 1; 0, sqrt(2) - 1]", Time::Discrete, Verdict::Stable, "0.41421", 1),
        ("[-sqrt(2) - 1]", Time::Discrete, Verdict::Unbounded, "2.4142", 0),
        ("[sqrt(2)/2, -sqrt(2)/2; sqrt(2)/2, sqrt(2)/2]", Time::Discrete, Verdict::Marginal, "1.0000", 0),
        ("[sqrt(2)*sqrt(3), 1; 0, sqrt(6)]", Time::Continuous, Verdict::Unbounded, "2.4495", 1),
        ("[sqrt(2)*sqrt(3), 1; 0, -sqrt(6)]", Time::Discrete, Verdict::Unbounded, "2.4495", 0),
        ("[sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2), 1; 0, 0]", Time::Continuous, Verdict::Unbounded, "0", 1),
        ("[sqrt(-2), 1; 0, -i*2^(1/2)]", Time::Continuous, Verdict::Marginal, "0", 0),
        ("[2^(1/4) - 2, 1; 0, 1/(1 - sqrt(2))]", Time::Continuous, Verdict::Stable, "-0.81079", 0),
    ] {
        let a = AlgebraicMatrix::parse(&context, text).unwrap();
        let growth = a.growth(&context, time, 5).unwrap();
        assert_eq!((a.bounded(&context, time).unwrap().verdict, &*growth.rate, growth.degree), (verdict, rate, degree));
    }
}

#[test]
fn five_nested_roots_are_answered_and_six_refused() {
    let context = Context::new();
    for (text, rate) in [("[2^(1/32)]", "1.0219"), ("[sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2)))))]", "1.9976")] {
        let a = AlgebraicMatrix::parse(&context, text).unwrap();
        assert_eq!(a.growth(&context, Time::Discrete, 5).unwrap().rate, rate);
    }
    assert_eq!(AlgebraicMatrix::parse(&context, "[2^(1/64)]").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_matrix_similar_by_radicals_has_the_same_answers() {
    let (context, mut source) = (Context::new(), Random::new(3));
    for round in 0..30 {
        let (a, scales) = (random(3, |_, _| source.between(-1, 1)), ["1", "(1 + sqrt(2))", "sqrt(3)"]);
        let row = |i: usize| [0, 1, 2].map(|j| format!("{}*{}/{}", a.entry(i, j), scales[i], scales[j])).join(",");
        let b = AlgebraicMatrix::parse(&context, &format!("[{}]", [0, 1, 2].map(row).join(";"))).unwrap();
        let time = TIMES[round % 2];
        assert_eq!(b.bounded(&context, time).unwrap().verdict, a.stability(&context, time).unwrap(), "{a}");
        assert_eq!(b.poles(&context, time), a.poles(&context, time), "{a}");
        assert_eq!(b.grows_within(&context, time, 1), a.grows_within(&context, time, 1), "{a}");
        let [own, plain] = [b.growth(&context, time, 20), a.growth(&context, time, 20)].map(Result::unwrap);
        assert_eq!((own.rate, own.degree), (plain.rate, plain.degree), "{a}");
    }
}
