//! Identities in the root r are checked modulo its polynomial, with plain arithmetic on coefficients.

use crate::arith::Number;
use crate::arith::random::Random;
use crate::{AlgebraicMatrix, Context, ErrorKind, Layout, Matrix, Polynomial, PolynomialMatrix};

/// Σ p·q over the pairs, modulo the monic f.
fn sum_of_products(pairs: impl IntoIterator<Item = (Polynomial, Polynomial)>, f: &Polynomial) -> Polynomial {
    let (degree, mut sum) = (f.degree().unwrap(), vec![Number::ZERO; 2 * f.coefficients().len()]);
    for (p, q) in pairs {
        for (i, a) in p.coefficients().iter().rev().enumerate() {
            q.coefficients().iter().rev().enumerate().for_each(|(j, b)| sum[i + j] = &sum[i + j] + &(a * b));
        }
    }
    for top in (degree..sum.len()).rev() {
        let digit = sum[top].clone();
        f.coefficients().iter().enumerate().for_each(|(k, c)| sum[top - k] = &sum[top - k] - &(&digit * c));
    }
    Polynomial::new(sum.into_iter().rev())
}

/// (A − r)v.
fn lowered(a: &Matrix, v: &[Polynomial], f: &Polynomial) -> Vec<Polynomial> {
    let entry = |i, j| Polynomial::new([Number::from(-i64::from(i == j)), a.entry(i, j)]);
    (0..v.len()).map(|i| sum_of_products((0..v.len()).map(|j| (entry(i, j), v[j].clone())), f)).collect()
}

fn column(a: &PolynomialMatrix, j: usize) -> Vec<Polynomial> {
    (0..a.rows()).map(|i| a.get(i, j).unwrap().clone()).collect()
}

/// Matrices with repeated eigenvalues: [B C; 0 B] in another basis, where C is often 0 and B is complex at times.
fn samples() -> impl Iterator<Item = Matrix> {
    let mut random = Random::new(5);
    (0..60_usize).map(move |round| {
        let (half, mut draw) = (1 + round % 3, |most: i64| Number::from(random.between(-most, most)));
        let b: Vec<Number> =
            (0..half * half).map(|_| &draw(1) + &(&draw(i64::from(round % 5 == 0)) * &Number::I)).collect();
        let n = half * (2 + usize::from(round % 4 == 0));
        let entry = |at: usize| match (at / n / half).cmp(&(at % n / half)) {
            std::cmp::Ordering::Equal => {
                &b[at / n % half * half + at % half] * &Number::fraction(1, 1 + round as i64 % 2).unwrap()
            }
            order => draw(i64::from(order.is_lt() && round % 7 > 1)),
        };
        let mut a: Vec<Number> = (0..n * n).map(entry).collect();
        for (i, j) in (0..n).map(|i| (i, (i + 1) % n)) {
            (0..n).for_each(|k| a[i * n + k] = &a[i * n + k] + &a[j * n + k]);
            (0..n).for_each(|k| a[k * n + j] = &a[k * n + j] - &a[k * n + i]);
        }
        Matrix::from_numbers(&a, n, n, Layout::RowMajor).unwrap()
    })
}

#[test]
fn blocks_are_the_powers_in_the_invariant_factors() {
    let context = Context::new();
    let mut random = Random::new(6);
    let sparse = (0..150).map(|_| {
        let entry = |at: usize| i64::from(random.between(0, if at / 7 <= at % 7 { 2 } else { 15 }) == 0);
        Matrix::from_i64(&(0..49).map(entry).collect::<Vec<_>>(), 7, 7, Layout::RowMajor).unwrap()
    });
    for a in samples().filter(Matrix::is_real).chain(sparse) {
        let invariants = a.frobenius(&context, false).unwrap().invariant_factors;
        let factors: Vec<_> = invariants.iter().rev().flat_map(|g| g.factors(&context).unwrap()).collect();
        let groups = a.jordan(&context, false).unwrap().eigenvalues;
        assert_eq!(groups.iter().map(|group| group.blocks.len()).sum::<usize>(), factors.len(), "{a}");
        for group in groups {
            let powers = factors.iter().filter(|f| f.polynomial == group.minpoly).map(|f| f.multiplicity);
            assert_eq!(group.blocks, powers.collect::<Vec<_>>(), "{a}");
        }
    }
}

#[test]
fn chains_are_independent_and_fill_the_space() {
    let context = Context::new();
    for a in samples() {
        let (n, mut count) = (a.rows(), 0);
        for group in a.jordan(&context, true).unwrap().eigenvalues {
            let (f, degree, mut heads) = (&group.minpoly, group.roots.len(), Vec::new());
            for (chain, &size) in group.chains.unwrap().iter().zip(&group.blocks) {
                assert_eq!(chain.len(), size);
                let before = [vec![Polynomial::new([]); n]].into_iter().chain(chain.iter().cloned());
                chain.iter().zip(before).for_each(|(v, before)| assert_eq!(lowered(&a, v, f), before, "{a}"));
                let coefficient = |p: &Polynomial, k| p.coefficients().iter().rev().nth(k).cloned().unwrap_or_default();
                heads.extend((0..degree).flat_map(|k| chain[0].iter().map(move |p| coefficient(p, k))));
                count += size * degree;
            }
            let heads = Matrix::from_numbers(&heads, heads.len() / n, n, Layout::RowMajor).unwrap();
            assert_eq!(heads.rank(&context).unwrap(), heads.rows(), "{a}");
        }
        assert_eq!(count, n, "{a}");
    }
}

/// These three facts give the closed forms by induction on k.
#[test]
fn components_sum_to_the_identity_and_form_chains() {
    for a in samples() {
        let (n, modes) = (a.rows(), a.closed_form(&Context::new()).unwrap().modes);
        for j in 0..n {
            let mut sums = vec![Number::ZERO; n];
            for mode in &modes {
                let columns: Vec<_> =
                    mode.matrices.iter().map(|m| column(m, j)).chain([vec![Polynomial::new([]); n]]).collect();
                columns.windows(2).for_each(|pair| assert_eq!(lowered(&a, &pair[0], &mode.minpoly), pair[1], "{a}"));
                // The sum of p over the roots of f is the coefficient of x^(deg f − 1) in p·f' modulo f.
                let degree = mode.roots.len();
                let terms = mode.minpoly.coefficients().iter().zip((1..=degree as i64).rev());
                let derivative = Polynomial::new(terms.map(|(c, power)| c * &Number::from(power)));
                for (sum, p) in sums.iter_mut().zip(&columns[0]) {
                    let product = sum_of_products([(p.clone(), derivative.clone())], &mode.minpoly);
                    *sum = &*sum + product.coefficients().iter().rev().nth(degree - 1).unwrap_or(&Number::ZERO);
                }
            }
            assert_eq!(sums, (0..n).map(|i| Number::from(i64::from(i == j))).collect::<Vec<_>>(), "{a}");
        }
    }
}

#[test]
fn schur_forms_are_triangular_in_an_orthogonal_basis() {
    let texts =
        ["[3 2 7; 4 1 8; 1 4 5]", "[0 1 0; 0 0 1; 1 1 0]", "[1 2 1; 0 1 0; 3 1 -1]", "[i 1; 2 0]", "[1 1; -1 3]"];
    for a in texts.map(|text| text.parse::<Matrix>().unwrap()) {
        let (n, schur) = (a.rows(), a.schur(&Context::new()).unwrap());
        let [x, y] = [&schur.root.real, &schur.root.imaginary].map(|part| part.parse::<Number>().unwrap());
        let r = &x + &(&y * &Number::I);
        let value = |p: &Polynomial| p.coefficients().iter().fold(Number::ZERO, |sum, c| &(&sum * &r) + c);
        let at_root = |m: &PolynomialMatrix| (0..n).map(|j| column(m, j).iter().map(value).collect()).collect();
        let [q, t]: [Vec<Vec<Number>>; 2] = [&schur.transform, &schur.form].map(at_root);
        let size = |z: &Number| z.to_f64().hypot(z.imaginary_part().to_f64());
        let length = |j: usize| q[j].iter().map(size).sum::<f64>();
        let sum = |term: &dyn Fn(usize) -> Number| size(&(0..n).fold(Number::ZERO, |sum, k| &sum + &term(k)));
        for (i, j) in (0..n * n).map(|at| (at / n, at % n)) {
            assert!(i <= j || schur.form.get(i, j).unwrap().degree().is_none());
            assert!(sum(&|k| &(&a.entry(i, k) * &q[j][k]) - &(&q[k][i] * &t[j][k])) < 1e-9 * length(j), "{a}");
            let inner = sum(&|k| &Number { re: q[i][k].re.clone(), im: -q[i][k].im.clone() } * &q[j][k]);
            assert_eq!(inner < 1e-9 * length(i) * length(j), i != j, "{a}");
        }
    }
}

#[test]
fn a_large_field_is_refused() {
    let quintic: Matrix = "[0 1 0 0 0; 0 0 1 0 0; 0 0 0 1 0; 0 0 0 0 1; 1 1 0 0 0]".parse().unwrap();
    assert_eq!(quintic.schur(&Context::new()).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn gram_schmidt_keeps_spans_and_zeroes_dependent_columns() {
    let orthogonal = |text: &str| text.parse::<Matrix>().unwrap().gram_schmidt(&Context::new()).unwrap().to_string();
    assert_eq!(orthogonal("[1 2 1; 1 2 0]"), "[1, 0, 1/2; 1, 0, -1/2]");
    assert_eq!(orthogonal("[1 1; i 0]"), "[1, 1/2; i, -1/2*i]");
}

#[test]
fn a_conjugate_of_an_entry_has_its_own_blocks() {
    let context = Context::new();
    let a = AlgebraicMatrix::parse(&context, "[sqrt(2), 1, 0; 0, sqrt(8)/2, 0; 0, 0, -sqrt(2)]").unwrap();
    let groups = a.jordan(&context, true).unwrap().eigenvalues;
    let mut found: Vec<_> = groups.iter().map(|g| (g.minpoly.to_string(), &*g.roots[0].text, &g.blocks[..])).collect();
    found.sort();
    assert_eq!(found, [("x + sqrt(2)".into(), "-sqrt(2)", &[1][..]), ("x - sqrt(2)".into(), "sqrt(2)", &[2][..])]);
}
