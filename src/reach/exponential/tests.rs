use dashu_ratio::RBig;

use super::real_roots;
use crate::algebraic::{Element, NumberField, Tower};
use crate::arith::float::nearest;
use crate::arith::random::Random;
use crate::context::{Job, with_job};
use crate::error::ErrorKind;
use crate::reach::expression::Term;
use crate::reach::{Expression, Variable, Wave};

fn fraction(numerator: i64, denominator: i64) -> Element {
    Element::from_coordinates(&[RBig::from(numerator) / RBig::from(denominator)])
}

/// Σ coefficient·t^power·e^(rate·t).
fn sum(terms: impl IntoIterator<Item = (Element, usize, Element)>) -> Expression {
    let term = |(coefficient, power, rate)| {
        let monomial = if power == 0 { Vec::new() } else { vec![(Variable::Time, power)] };
        Term { coefficient, monomial, wave: Wave { rate, ..Wave::default() } }
    };
    terms.into_iter().map(term).collect()
}

fn small(terms: &[(i64, usize, i64)]) -> Expression {
    sum(terms.iter().map(|&(c, power, rate)| (Element::integer(c), power, Element::integer(rate))))
}

fn assert_roots(job: &Job, field: &NumberField, f: &Expression, want: &[(f64, usize)]) {
    let found = real_roots(job, field, f).unwrap();
    assert!(found.windows(2).all(|pair| pair[0].upper < pair[1].lower));
    assert_eq!(found.len(), want.len(), "{found:?} {want:?}");
    for (root, &(value, multiplicity)) in found.iter().zip(want) {
        let is_near = |end| (nearest(end) - value).abs() <= 1e-14 * value.abs();
        assert!(is_near(&root.lower) && is_near(&root.upper), "{root:?} {value}");
        assert_eq!(root.multiplicity, multiplicity, "{value}");
    }
}

#[test]
fn close_far_and_multiple_roots_are_isolated() {
    with_job(|job| {
        let (field, tangent) = (NumberField::rationals(), small(&[(1, 0, 1), (-1, 0, 0), (-1, 1, 0)]));
        assert_roots(job, &field, &tangent, &[(0.0, 2)]);
        let tiny = Expression::number(fraction(1, 10_i64.pow(15)).scaled(&(RBig::ONE / RBig::from(10_i64.pow(15)))));
        let gap = 2_f64.sqrt() * 1e-15;
        assert_roots(job, &field, &tangent.clone().plus(&tiny.negated()), &[(-gap, 1), (gap, 1)]);
        assert_roots(job, &field, &tangent.plus(&tiny), &[]);
        let far = [(-0.953_446_172_002_587_5, 1), (1.054_119_671_030_927, 1), (89.995_105_770_469_75, 1)];
        assert_roots(job, &field, &small(&[(1, 0, 1), (-1, 20, 0)]), &far);
        let slow = sum([(fraction(1, 1), 0, fraction(1, 1_000_000_000)), (fraction(-2, 1), 0, fraction(0, 1))]);
        assert_roots(job, &field, &slow, &[(2_f64.ln() * 1e9, 1)]);
    });
}

#[test]
fn a_double_root_is_found_among_rates_in_a_large_ratio() {
    with_job(|job| {
        let field = NumberField::rationals();
        let slow = sum([(fraction(1, 1), 0, fraction(1, 1000)), (fraction(-8, 1), 0, fraction(0, 1))]);
        let f = [&slow; 2].iter().fold(small(&[(1, 0, 1), (-2, 0, 0)]), |f, g| f.times(job, &field, g).unwrap());
        assert_roots(job, &field, &f, &[(2_f64.ln(), 1), (1000.0 * 8_f64.ln(), 2)]);
    });
}

#[test]
fn the_roots_of_a_product_are_those_of_its_factors() {
    let mut random = Random::new(1);
    with_job(|job| {
        let tower = Tower::rationals().extended(job, &Element::integer(2)).unwrap();
        let (field, root) = (&tower.field, tower.square_root(job, &Element::integer(2)).unwrap().unwrap());
        for _ in 0..30 {
            let (mut product, mut want) = (Expression::number(Element::integer(1)), Vec::<(f64, usize)>::new());
            for _ in 0..random.between(1, 3) {
                let (a, b, times) = (random.between(1, 4), random.between(1, 3), random.between(1, 2) as usize);
                let (ratio, zero, one) = (a as f64 / b as f64, fraction(0, 1), fraction(1, 1));
                let (first, value) = match random.between(0, 3) {
                    0 => ((one, 1, zero.clone()), ratio),
                    1 => ((root.clone(), 1, zero.clone()), ratio / 2_f64.sqrt()),
                    2 => ((one, 0, fraction(-b, 1)), -ratio.ln() / b as f64),
                    _ => ((one, 0, root.clone()), ratio.ln() / 2_f64.sqrt()),
                };
                let factor = sum([first, (fraction(-a, b), 0, zero)]);
                product = (0..times).fold(product, |product, _| product.times(job, field, &factor).unwrap());
                match want.iter_mut().find(|(known, _)| (known - value).abs() < 1e-9) {
                    Some(known) => known.1 += times,
                    None => want.push((value, times)),
                }
            }
            want.sort_by(|a, b| a.0.total_cmp(&b.0));
            assert_roots(job, field, &product, &want);
        }
    });
}

#[test]
fn a_rational_root_is_exact() {
    with_job(|job| {
        let found = real_roots(job, &NumberField::rationals(), &small(&[(3, 1, 1), (1, 0, 1), (3, 1, 0), (1, 0, 0)]));
        let [root] = &found.unwrap()[..] else { panic!("there is one root") };
        assert_eq!([&root.lower, &root.upper].map(RBig::to_string), ["-1/3", "-1/3"]);
    });
}

#[test]
fn zero_and_sines_are_refused() {
    with_job(|job| {
        let field = NumberField::rationals();
        let sine = Wave { frequency: Element::integer(1), is_sine: true, ..Wave::default() };
        let refusal = |f: &Expression| real_roots(job, &field, f).unwrap_err().kind();
        assert_eq!(refusal(&Expression::default()), ErrorKind::Input);
        assert_eq!(refusal(&Expression::wave(job, &field, sine).unwrap()), ErrorKind::Unsupported);
    });
}
