//! Random matrices, on a grid that meets many of their special points.

use super::super::RegimeAnswer;
use super::*;
use crate::arith::Number;
use crate::matrix::{Matrix, PolynomialMatrix};
use crate::poly::Polynomial;

const ENTRIES: [&str; 11] = ["0", "0", "0", "1", "-1", "a", "b", "a - 1", "a*b", "a^2 + 1", "1/(b + 2)"];
const GRID: [&str; 5] = ["0", "1", "-1", "i", "1/2"];

/// Calls `check` with each point of the grid and the answer of the one regime that holds there.
fn on_grid(answer: &Regimes, mut check: impl FnMut(&[&str], &RegimeAnswer)) {
    assert!(answer.regimes[0].zero.is_empty());
    for point in GRID.iter().flat_map(|&a| GRID.map(|b| [a, b])) {
        let is_zero = |f: &String| number(f, &point).is_zero();
        let mut holding =
            answer.regimes.iter().filter(|r| r.zero.iter().all(is_zero) && !r.nonzero.iter().any(is_zero));
        check(&point, &holding.next().unwrap().answer);
        assert!(holding.next().is_none());
    }
}

fn number(text: &str, point: &[&str]) -> Number {
    substituted(text, point).parse().unwrap()
}

fn polynomial(text: &str, point: &[&str]) -> Polynomial {
    substituted(text, point).parse().unwrap()
}

fn matrix(text: &str, point: &[&str]) -> Matrix {
    substituted(text, point).parse().unwrap()
}

fn text_of(rows: &[Vec<String>]) -> String {
    literal(rows.len(), rows[0].len(), |i, j| rows[i][j].clone())
}

fn cells(literal: &str) -> Vec<Vec<String>> {
    literal.trim_matches(['[', ']']).split(';').map(|row| row.split(',').map(str::to_owned).collect()).collect()
}

/// The product, with its entries unevaluated.
fn product(a: &[Vec<String>], b: &[Vec<String>]) -> Vec<Vec<String>> {
    let entry =
        |row: &[String], j: usize| row.iter().zip(b).map(|(x, y)| format!("({x})*({})", y[j])).collect::<Vec<_>>();
    a.iter().map(|row| (0..b[0].len()).map(|j| entry(row, j).join(" + ")).collect()).collect()
}

fn column(entries: &[String]) -> Vec<Vec<String>> {
    entries.iter().map(|entry| vec![entry.clone()]).collect()
}

#[test]
fn solutions_and_ranks_hold_at_each_point() {
    let (context, mut random) = (Context::new(), Random::new(1));
    for (case, (rows, cols)) in [(1, 2), (2, 2), (3, 2), (2, 3), (3, 3)].repeat(8).into_iter().enumerate() {
        let sides = 1 + case / 30;
        let [a, b] = [cols, sides].map(|cols| random_literal(&mut random, rows, cols, &ENTRIES));
        on_grid(&ask(Question::Rank, &a, &[]), |point, answer| {
            assert_eq!(*answer, RegimeAnswer::Rank(matrix(&a, point).rank(&context).unwrap()), "{a}");
        });
        on_grid(&ask(Question::Solve, &a, &[("rhs", &b)]), |point, answer| {
            let RegimeAnswer::Solve { rank, columns, particular, nullspace } = answer else { unreachable!() };
            let plain = matrix(&a, point).solve(&context, Some(&matrix(&b, point))).unwrap();
            assert_eq!((*rank, particular.is_some()), (plain.rank, plain.solution.is_some()), "{a} {b}");
            let image = |x: &Vec<String>| matrix(&text_of(&product(&cells(&a), &column(x))), point);
            assert_eq!((*columns, nullspace.len()), (sides, particular.as_ref().map_or(0, |_| cols - rank)));
            if let Some(x) = particular {
                let x: Vec<_> = x.chunks(sides).map(<[_]>::to_vec).collect();
                assert_eq!(matrix(&text_of(&product(&cells(&a), &x)), point), matrix(&b, point));
            }
            assert!(nullspace.iter().all(|x| image(x).rank(&context) == Ok(0)));
            if particular.is_some() && *rank < cols {
                assert_eq!(matrix(&text_of(nullspace), point).rank(&context), Ok(cols - rank));
            }
        });
    }
}

#[test]
fn invariant_factors_and_their_transform_hold_at_each_point() {
    let (context, mut random) = (Context::new(), Random::new(2));
    for (order, is_asked) in [(1, true), (2, true), (2, false), (3, true), (3, false)].repeat(4) {
        let a = random_literal(&mut random, order, order, &ENTRIES);
        on_grid(&ask(Question::Frobenius, &a, &[("transform", &is_asked.to_string())]), |point, answer| {
            let RegimeAnswer::Frobenius { invariant_factors, transform } = answer else { unreachable!() };
            let factors: Vec<Polynomial> = invariant_factors.iter().map(|f| polynomial(f, point)).collect();
            assert_eq!(factors, matrix(&a, point).frobenius(&context, false).unwrap().invariant_factors, "{a}");
            assert_eq!(transform.is_some(), is_asked);
            let Some(p) = transform else { return };
            let (mut blocks, mut start) = (vec![vec!["0".to_owned(); order]; order], 0);
            for f in &factors {
                let last = start + f.degree().unwrap() - 1;
                (start..last).for_each(|k| blocks[k + 1][k] = "1".to_owned());
                (start..)
                    .zip(f.coefficients()[1..].iter().rev())
                    .for_each(|(k, c)| blocks[k][last] = format!("-({c})"));
                start = last + 1;
            }
            assert_eq!(matrix(&text_of(&product(&cells(&a), p)), point), matrix(&text_of(&product(p, &blocks)), point));
            assert_eq!(matrix(&text_of(p), point).rank(&context), Ok(order));
        });
    }
}

#[test]
fn jordan_blocks_multiply_to_the_invariant_factors() {
    let (context, mut random) = (Context::new(), Random::new(3));
    for order in [2, 2, 3].repeat(5) {
        let a = random_literal(&mut random, order, order, &ENTRIES[..9]);
        on_grid(&ask(Question::Jordan, &a, &[]), |point, answer| {
            let RegimeAnswer::Jordan(groups) = answer else { unreachable!() };
            let with_exponents = |exponent: &dyn Fn(&[usize]) -> usize| {
                let powers = groups.iter().map(|group| format!("({})^{}", group.polynomial, exponent(&group.blocks)));
                polynomial(&powers.collect::<Vec<_>>().join("*"), point)
            };
            let plain = matrix(&a, point).frobenius(&context, false).unwrap().invariant_factors;
            for (k, f) in plain.iter().rev().chain([&polynomial("1", point)]).enumerate() {
                assert_eq!(with_exponents(&|blocks| blocks.get(k).copied().unwrap_or(0)), *f, "{a}");
            }
            // Cubics x³ + px² + qx + r without a double root, of which one of lower degree is a factor.
            let radical = with_exponents(&|_| 1);
            let padded = polynomial(
                &format!("({radical})*{}", ["(x - 98)*(x - 99)", "(x - 99)", "1"][radical.degree().unwrap() - 1]),
                point,
            );
            let [_, p, q, r] = padded.coefficients() else { unreachable!() };
            let discriminant =
                format!("({p})^2*({q})^2 - 4*({q})^3 - 4*({p})^3*({r}) - 27*({r})^2 + 18*({p})*({q})*({r})");
            assert!(!number(&discriminant, point).is_zero(), "{a}");
        });
    }
}

#[test]
fn jordan_chains_are_chains() {
    let (context, a) = (Context::new(), "[a, b, 1; 0, a, b - 1; 0, 0, 1]");
    on_grid(&ask(Question::Jordan, a, &[("transform", "true")]), |point, answer| {
        let RegimeAnswer::Jordan(groups) = answer else { unreachable!() };
        let mut basis = Vec::new();
        for group in groups {
            let root = -polynomial(&group.polynomial, point).coefficients()[1].clone();
            for chain in group.chains.as_ref().unwrap() {
                for (k, v) in chain.iter().enumerate() {
                    let before = |i: usize| k.checked_sub(1).map_or("0", |k| &chain[k][i]);
                    let expected = literal(3, 1, |i, _| format!("({root})*({}) + ({})", v[i], before(i)));
                    assert_eq!(matrix(&text_of(&product(&cells(a), &column(v))), point), matrix(&expected, point));
                    basis.push(v.clone());
                }
            }
        }
        assert_eq!(matrix(&text_of(&basis), point).rank(&context), Ok(3));
    });
}

#[test]
fn the_forms_of_hermite_and_smith_hold_at_each_point() {
    let (context, mut random) = (Context::new(), Random::new(4));
    let entries = ["0", "0", "1", "x", "a", "x - a", "b*x + 1", "x^2 - b", "x/(a + 2)"];
    for (case, (rows, cols)) in [(1, 2), (2, 1), (2, 2), (2, 3), (3, 2)].repeat(4).into_iter().enumerate() {
        let a = random_literal(&mut random, rows, cols, &entries);
        let over_x =
            |text: &str, point: &[&str]| PolynomialMatrix::parse(&context, &substituted(text, point), "x").unwrap();
        for question in [Question::Hermite, Question::Smith] {
            let options = [("var", "x"), ("transform", ["true", "false"][case % 2])];
            on_grid(&ask(question, &a, &options), |point, answer| {
                // The plain forms are over ℚ[x].
                if point.contains(&"i") {
                    return;
                }
                let RegimeAnswer::Form { form, left, right } = answer else { unreachable!() };
                let method =
                    if question == Question::Smith { PolynomialMatrix::smith } else { PolynomialMatrix::hermite };
                let form = over_x(&text_of(form), point);
                assert_eq!(form, method(&over_x(&a, point), &context, false).unwrap().form, "{a}");
                let is_asked = case % 2 == 0;
                assert_eq!([left.is_some(), right.is_some()], [is_asked, is_asked && question == Question::Smith]);
                if let Some(left) = left {
                    let image = right.iter().fold(product(left, &cells(&a)), |image, right| product(&image, right));
                    assert_eq!(over_x(&text_of(&image), point), form);
                }
                for side in left.iter().chain(right) {
                    let identity = literal(side.len(), side.len(), |i, j| u8::from(i == j).to_string());
                    assert_eq!(
                        over_x(&text_of(side), point).hermite(&context, false).unwrap().form,
                        over_x(&identity, point)
                    );
                }
            });
        }
    }
}

fn dense(random: &mut Random, rows: usize, cols: usize, symbols: &[&str]) -> String {
    literal(rows, cols, |_, _| {
        symbols.iter().map(|symbol| format!("({})*{symbol}", random.between(-3, 3))).collect::<Vec<_>>().join(" + ")
    })
}

#[test]
fn dense_input_has_few_regimes() {
    let mut random = Random::new(5);
    let ranks = |answer: Regimes| answer.regimes.into_iter().map(|regime| regime.answer).collect::<Vec<_>>();
    let a = dense(&mut random, 3, 3, &["a", "b", "c", "1"]);
    assert_eq!(ranks(ask(Question::Rank, &a, &[])), [3, 2].map(RegimeAnswer::Rank));
    assert_eq!(ask(Question::Frobenius, &dense(&mut random, 4, 4, &["a", "b", "1"]), &[]).regimes.len(), 1);
}

/// The 2×2 minors of such a matrix vanish on a twisted cubic, and any two of them on a line as well.
#[test]
fn curves_in_space_are_told_apart() {
    let context = Context::new();
    let a = "[1 + a + c, a + b - c, b + c + 2*a; a + 2*c, b - a + 1, c + b - 1]";
    let answer = ask(Question::Rank, a, &[("assume", "(1 + a + c)*(b - a + 1) = (a + b - c)*(a + 2*c)")]);
    let on_curves =
        "(1 + a + c)*(b - a + 1) = (a + b - c)*(a + 2*c), (1 + a + c)*(c + b - 1) = (b + c + 2*a)*(a + 2*c)";
    let split = ask(Question::Rank, a, &[("assume", on_curves)]);
    let mut ranks = Vec::new();
    for [x, y, z] in (0..343).map(|k| [k % 7 - 3, k / 7 % 7 - 3, k / 49 - 3].map(|v| v.to_string())) {
        let point = [&*x, &y, &z];
        let is_zero = |f: &String| number(f, &point).is_zero();
        let minors =
            ["(1 + a + c)*(b - a + 1) - (a + b - c)*(a + 2*c)", "(1 + a + c)*(c + b - 1) - (b + c + 2*a)*(a + 2*c)"];
        let vanishing = minors.iter().take_while(|f| is_zero(&f.to_string())).count();
        for (regimes, needed) in [(&answer.regimes, 1), (&split.regimes, 2)].into_iter().filter(|_| vanishing > 0) {
            let holding = regimes.iter().filter(|r| r.zero.iter().all(is_zero) && !r.nonzero.iter().any(is_zero));
            let rank = (vanishing >= needed).then(|| matrix(a, &point).rank(&context).unwrap());
            assert_eq!(
                holding.map(|r| r.answer.clone()).collect::<Vec<_>>(),
                Vec::from_iter(rank.map(RegimeAnswer::Rank))
            );
            ranks.extend(rank.filter(|_| needed == 2));
        }
    }
    assert!(ranks.contains(&1) && ranks.contains(&2));
}

/// Each pair of surfaces meets in several components, which only an inequation tells apart.
#[test]
fn a_component_that_an_inequation_excludes_stays_out() {
    for [f, g, excluded] in [
        ["2*b*c - (a - 1)*a", "b - (a - 1)*b", "1"],
        ["(b - 1)*b - (a + c)*(a - 1)", "(b - 1 - a)*(a + c)", "1"],
        ["(a - 1)*(c - b) - (b - 1)*(a + 1)", "(a - 1)*(a - b + 1)", "b - 1"],
        ["(b - a)*(b*c + 1)", "(b - a)*(a + b)", "b - a"],
        ["(c - b - a - 1)*(c - 1)", "c - b - (a + 1)*b", "c - b"],
    ] {
        let answer = ask(Question::Rank, "[1 a b c]", &[("assume", &format!("{f} = 0, {g} = 0, {excluded} != 0"))]);
        for [x, y, z] in (0..64).map(|k| [k % 4 - 1, k / 4 % 4 - 1, k / 16 - 1].map(|v| v.to_string())) {
            let is_zero = |f: &str| number(f, &[&x, &y, &z]).is_zero();
            let holding = answer
                .regimes
                .iter()
                .filter(|r| r.zero.iter().all(|f| is_zero(f)) && !r.nonzero.iter().any(|f| is_zero(f)));
            let expected = is_zero(f) && is_zero(g) && !is_zero(excluded);
            assert_eq!(holding.count(), usize::from(expected), "{f}, {g} at {x}, {y}, {z}");
        }
    }
}
