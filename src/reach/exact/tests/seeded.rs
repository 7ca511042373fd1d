//! Random problems whose bound is close to the highest value that a simulation sees. One just below must be reached,
//! no later than about then, and every witness must hold up in the simulation.

use dashu_base::Abs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::outcome;
use super::simulation::{BITS, apply, dot, fixed, flow};
use crate::arith::random::Random;
use crate::reach::Outcome;

/// The simulation takes this many steps in a unit of time, up to the horizon if there is one.
const STEPS: usize = 16;
const HORIZON: usize = 6;

#[derive(Clone, Copy, PartialEq)]
enum Spectrum {
    Nilpotent,
    Rational,
    Real,
    Imaginary,
    Any,
}

struct Sample {
    /// One more state, which starts at 1, makes the input.
    a: Vec<Vec<i64>>,
    centre: Vec<i64>,
    is_round: bool,
    /// The target bounds normal·x, plus x1·x2 if it is curved, and also has side·x ≥ 0.
    normal: Vec<i64>,
    is_curved: bool,
    side: Vec<i64>,
    has_horizon: bool,
}

fn in_fixed_point(x: &[i64]) -> Vec<IBig> {
    x.iter().map(|&x| IBig::from(x) << BITS).collect()
}

fn joined<T>(items: impl IntoIterator<Item = T>, separator: &str, text: impl Fn(usize, T) -> String) -> String {
    items.into_iter().enumerate().map(|(at, item)| text(at + 1, item)).collect::<Vec<_>>().join(separator)
}

impl Sample {
    fn new(random: &mut Random, spectrum: Spectrum) -> Self {
        let n = if spectrum == Spectrum::Imaginary { 2 } else { random.between(2, 3) as usize };
        let mut draw = |len: usize, most: i64| (0..len).map(|_| random.between(-most, most)).collect::<Vec<_>>();
        let (mut a, choices) = ((0..=n).map(|_| draw(n + 1, 2)).collect::<Vec<_>>(), draw(5, 1));
        for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            a[i][j] = match spectrum {
                Spectrum::Nilpotent => 0,
                Spectrum::Rational | Spectrum::Real if i == j => a[i][j] - 2,
                Spectrum::Rational => 0,
                Spectrum::Real => a[j][i],
                Spectrum::Imaginary if i == j => 0,
                Spectrum::Imaginary => -a[j][i] * (1 + a[i][j].abs()),
                Spectrum::Any => a[i][j],
            };
        }
        a[n] = vec![0; n + 1];
        a[n][n] = if matches!(spectrum, Spectrum::Rational | Spectrum::Real) { -choices[0].abs() } else { 0 };
        let (is_round, is_curved) = (choices[1] > 0, n == 2 && choices[2] > 0 && spectrum != Spectrum::Any);
        let side = draw(n, i64::from(choices[3] > 0 && !is_curved));
        let has_horizon = spectrum == Spectrum::Any || choices[4] > 0;
        Self { a, centre: draw(n, 3), is_round, normal: draw(n, 2), is_curved, side, has_horizon }
    }

    fn texts(&self, relation: &str, bound: &RBig) -> [String; 4] {
        let (n, form) = (self.centre.len(), |c: &[i64]| joined(c, " + ", |i, c| format!("({c})*x{i}")));
        let a = joined(&self.a[..n], "; ", |_, row| joined(&row[..n], ", ", |_, x| x.to_string()));
        let input = joined(&self.a[..n], ", ", |_, row| format!("'{}*exp({}*t)'", row[n], self.a[n][n]));
        let start = match self.is_round {
            true => joined(&self.centre, " + ", |i, c| format!("(x{i} - ({c}))^2")) + " <= 1",
            false => joined(&self.centre, " and ", |i, c| format!("{} <= x{i} <= {}", c - 1, c + 1)),
        };
        let (value, curve) = (form(&self.normal), u8::from(self.is_curved));
        let target = format!("{value} + {curve}*x1*x2 {relation} {bound} and {} >= 0", form(&self.side));
        let horizon = if self.has_horizon { format!("horizon = {HORIZON}") } else { String::new() };
        [format!("[{a}]"), start, target, format!("input = [{input}]\n{horizon}")]
    }

    fn value(&self, x: &[IBig]) -> IBig {
        dot(&in_fixed_point(&self.normal), x) + dot(&x[..1], &x[1..2]) * u8::from(self.is_curved)
    }

    /// The highest value that is seen well inside the side, and the first step that sees as much, less `margin`.
    fn peak(&self, margin: &IBig) -> Option<(IBig, usize)> {
        let (n, step) = (self.centre.len(), flow(&self.a, &RBig::from_parts(IBig::ONE, STEPS.into())));
        let (side, mut seen) = (in_fixed_point(&self.side), Vec::new());
        for code in 0..3_i64.pow(n as u32) {
            let offset: Vec<i64> = (0..n as u32).map(|i| code / 3_i64.pow(i) % 3 - 1).collect();
            // The lengths 1, √2 and √3, rounded up, in thousandths.
            let length =
                [1000, 1000, 1415, 1733][if self.is_round { offset.iter().map(|x| x * x).sum() } else { 0 } as usize];
            let start =
                self.centre.iter().zip(offset).map(|(c, x)| (IBig::from(c * length + 1000 * x) << BITS) / length);
            let mut x: Vec<IBig> = start.chain([IBig::ONE << BITS]).collect();
            for k in 0..=STEPS * HORIZON {
                if self.side.iter().all(|&c| c == 0) || dot(&side, &x) > *margin {
                    seen.push((self.value(&x), k));
                }
                x = apply(&step, &x);
            }
        }
        let most = seen.iter().max()?.0.clone();
        let first = seen.iter().filter(|(value, _)| value + margin > most).map(|&(_, k)| k).min()?;
        Some((most, first))
    }

    /// The time of a witness, once the simulation has confirmed it to 2⁻⁸⁰ of the state's size. `None` if it is safe.
    fn ask(&self, relation: &str, bound: &IBig) -> Option<RBig> {
        let bound = RBig::from_parts(bound >> (BITS - 30), UBig::ONE << 30);
        let texts = self.texts(relation, &bound);
        let witness = match outcome(texts.each_ref().map(String::as_str)) {
            Outcome::Reachable { witness, .. } => witness,
            Outcome::Safe { .. } => return None,
            Outcome::Unknown { reason, .. } => panic!("{texts:?}: {reason}"),
        };
        let (t, one) = (witness.t.rational(), IBig::ONE << BITS);
        let start: Vec<IBig> = witness.x0.iter().map(|x| fixed(x.rational())).chain([one.clone()]).collect();
        let offset: Vec<IBig> = start.iter().zip(in_fixed_point(&self.centre)).map(|(x, c)| (x - c).abs()).collect();
        let distance = if self.is_round { dot(&offset, &offset) } else { offset.iter().max().unwrap().clone() };
        assert!(distance <= &one + (&one >> 80), "{texts:?}: {witness:?}");
        assert!(*t >= RBig::ZERO && (!self.has_horizon || *t <= HORIZON.into()), "{texts:?}: {witness:?}");
        let x = apply(&flow(&self.a, t), &start);
        let slack = x.iter().map(Abs::abs).fold(one, |sum, x| sum + x) >> 80;
        assert!(self.value(&x) + &slack >= fixed(&bound), "{texts:?}: {witness:?}");
        assert!(dot(&in_fixed_point(&self.side), &x) >= -slack, "{texts:?}: {witness:?}");
        Some(t.clone())
    }
}

fn assert_agreement(spectrum: Spectrum, rounds: usize) {
    let (mut random, margin, mut safe) = (Random::new(spectrum as u64), IBig::ONE << (BITS - 20), 0);
    let mut reached = [0; 3];
    for round in 0..rounds {
        let (sample, relation) = (Sample::new(&mut random, spectrum), [">", ">=", "="][round % 3]);
        let Some((peak, step)) = sample.peak(&margin) else { continue };
        let (below, texts) = (&peak - &margin * 2, sample.texts(relation, &RBig::ZERO));
        let found = sample.ask(relation, &below);
        reached[round % 3] += usize::from(found.is_some());
        match found {
            Some(t) if relation != "=" => {
                let latest = RBig::from(5 * step + 1) / RBig::from(4 * STEPS);
                assert!(t <= latest, "{texts:?}: the witness at {t} is late");
            }
            found => assert!(found.is_some() || relation == "=", "{texts:?}: a simulation gets there"),
        }
        safe += usize::from(sample.ask(relation, &(&peak + peak.clone().abs() / 50 + &margin)).is_none());
    }
    assert!(safe > 0, "no bound was safe");
    assert!(reached.iter().all(|&count| count >= rounds / 6), "too few were reached: {reached:?}");
}

#[test]
fn nilpotent_flows_agree_with_a_simulation() {
    assert_agreement(Spectrum::Nilpotent, 40);
}

#[test]
fn rational_eigenvalues_agree_with_a_simulation() {
    assert_agreement(Spectrum::Rational, 40);
}

#[test]
fn irrational_eigenvalues_agree_with_a_simulation() {
    assert_agreement(Spectrum::Real, 30);
}

#[test]
fn imaginary_eigenvalues_agree_with_a_simulation() {
    assert_agreement(Spectrum::Imaginary, 30);
}

#[test]
fn complex_eigenvalues_agree_with_a_simulation_up_to_a_horizon() {
    assert_agreement(Spectrum::Any, 30);
}
