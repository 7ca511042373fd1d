//! What is done to a problem before the engines see it: outputs with D, and empty sets.

use serde_json::{Value, json};

use super::{Problem, Reach, Safety};
use crate::arith::float::nearest;
use crate::arith::random::Random;
use crate::{Context, ErrorKind, Topic, certify, verify};

fn problem(text: &str) -> Problem {
    Problem::parse(&Context::new(), text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn reach(text: &str) -> Reach {
    problem(text).reach(&Context::new()).unwrap()
}

/// The checker shares nothing with the reduction, so it replays the witness independently.
fn certificate(text: &str) -> Value {
    let (problem, context) = (problem(text), Context::new());
    let answer = problem.reach(&context).unwrap();
    assert_eq!(answer.verdict, Safety::Reachable, "{text}\n{answer}");
    let proof = certify(&context, Topic::Reach(&problem, &answer));
    serde_json::from_str(&proof.unwrap_or_else(|error| panic!("{text}\n{answer}\n{error}"))).unwrap()
}

const PUSHED: &str = "B = 1\nC = 1\nD = 10\ninput = ['u']\ndisturbances = ['-1 <= u <= 1']\ninitial = ['x1 = 0']\n";

#[test]
fn a_disturbance_passes_through_d_at_the_last_instant() {
    for plant in ["A = -1", "A = 0\ntime = 'discrete'"] {
        for target in ["y1 > 5", "y1 > 10.9", "y1 < -9 and x1 > 0.5", "y1^2 > 110", "y1 > 9 and t <= 0"] {
            assert_eq!(certificate(&format!("{PUSHED}{plant}\nunsafe = '{target}'"))["version"], 2);
        }
        for target in ["y1 > 11.1", "y1 > 11", "y1 < -9.6 and x1 > 0.5"] {
            assert_eq!(
                reach(&format!("{PUSHED}{plant}\nunsafe = '{target}'")).verdict,
                Safety::Safe,
                "{plant} {target}"
            );
        }
        let bounds = problem(&format!("{PUSHED}{plant}")).range(&Context::new(), "y1 - 2*x1", 1e-3).unwrap();
        assert!((11.0..11.02).contains(&bounds.upper.unwrap()) && bounds.reason.is_none(), "{bounds}");
    }
    let witness = reach(&format!("{PUSHED}A = -1\nunsafe = 'y1 < -9 and x1 > 0.5'")).witness.unwrap();
    let last = witness.signal.last().unwrap();
    assert!(last.from == witness.t && nearest(last.values[0].rational()) < -0.9 && witness.constants.is_empty());
}

/// y = x + d·f(t) with x' = −x + f(t) or x⁺ = x/2 + f(t), against a plain simulation up to the horizon.
#[test]
fn an_input_that_is_a_function_of_time_passes_through_d() {
    type Signal = fn(f64) -> f64;
    let inputs: [(&str, Signal); 6] = [
        ("2", |_| 2.0),
        ("1 - t/2", |t| 1.0 - t / 2.0),
        ("t^2/9 - c", |t| t * t / 9.0 - 3.0),
        ("sin(2*t)", |t| (2.0 * t).sin()),
        ("c*exp(-t)*cos(t) + t/5", |t| 3.0 * (-t).exp() * t.cos() + t / 5.0),
        ("t*exp(-t/2)", |t| t * (-t / 2.0).exp()),
    ];
    let mut random = Random::new(15);
    for ((input, f), is_discrete) in inputs.into_iter().flat_map(|input| [(input, false), (input, true)]) {
        let d = [-7.0, -2.0, 3.0, 5.0][random.between(0, 3) as usize];
        let (steps, h) = if is_discrete { (6, 1.0) } else { (60_000, 1e-4) };
        let (mut x, mut values) = (1.0, Vec::new());
        for t in (0..=steps).map(|k| f64::from(k) * h) {
            values.push((t, x + d * f(t)));
            x = if is_discrete { x / 2.0 + f(t) } else { (-h).exp() * x + h * (-h / 2.0).exp() * f(t + h / 2.0) };
        }
        let plant = if is_discrete { "A = 0.5\ntime = 'discrete'" } else { "A = -1" };
        let head = format!(
            "{plant}\nC = 1\nD = {d}\ninput = '{input}'\nconstants = 'c = 3'\ninitial = 'x1 = 1'\nhorizon = 6\n"
        );
        for slope in [0.0, 1.0] {
            let peak = values.iter().map(|(t, y)| y + slope * t).max_by(f64::total_cmp).unwrap();
            let above = |level: f64| format!("{head}unsafe = 'y1 + {slope}*t > {level:.4}'");
            certificate(&above(peak - 0.01));
            assert_eq!(reach(&above(peak + 0.01)).verdict, Safety::Safe, "{}", above(peak + 0.01));
            let bounds = problem(&head).range(&Context::new(), &format!("y1 + {slope}*t"), 1e-4).unwrap();
            let least = values.iter().map(|(t, y)| y + slope * t).min_by(f64::total_cmp).unwrap();
            assert!((bounds.upper.unwrap() - peak).abs() < 0.01, "{head}{bounds}\n{peak}");
            assert!((bounds.lower.unwrap() - least).abs() < 0.01, "{head}{bounds}\n{least}");
        }
    }
}

#[test]
fn a_wave_through_d_is_decided_for_all_time_and_at_a_tangency() {
    let head = "A = -1\nB = 0\nC = 1\nD = 2\ninput = 'sin(t)'\ninitial = 'x1 = 0'\n";
    assert_eq!(reach(&format!("{head}unsafe = 'y1 > 2'")).verdict, Safety::Safe);
    let touch = reach(&format!("{head}unsafe = 'y1 >= 2'")).witness.unwrap();
    assert!((nearest(touch.t.rational()) - std::f64::consts::FRAC_PI_2).abs() < 1e-12 && touch.x0.len() == 1);
    assert_eq!(reach(&format!("{head}unsafe = 'y1 > 2.01'\ntime = 'discrete'")).verdict, Safety::Safe);
    let pre = problem(&format!("{head}unsafe = 'y1 > 2'")).pre(&Context::new()).unwrap();
    assert!(pre.contains("2*sin(t) + x1(t) > 2"), "{pre}");
}

#[test]
fn a_start_that_is_given_by_outputs_counts_d() {
    let head = "A = -1\nB = 0\nC = 1\nD = 10\ninput = 'cos(t) + t'\ninitial = 'y1 = 0'\n";
    assert_eq!(certificate(&format!("{head}unsafe = 'x1 < -9'"))["claim"]["witness"]["x0"], json!(["-10"]));
    assert!(problem(head).post(&Context::new()).unwrap().contains("x1(0) = -10"));
    let tied = Problem::parse(&Context::new(), &format!("{}A = -1", PUSHED.replace("x1 = 0", "y1 = 0")));
    assert!(tied.unwrap_err().to_string().contains("`y1` depends through D on the disturbance `u`"));
}

#[test]
fn only_a_certificate_with_d_needs_format_2() {
    let target = "A = -1\nunsafe = 'y1 > 0.5'";
    let plain = certificate(&format!("{}{target}", PUSHED.replace("D = 10", "D = 0")));
    assert!(plain["version"] == 1 && plain["claim"].get("D").is_none());
    let proof = certificate(&format!("{PUSHED}A = -1\nunsafe = 'y1 > 5'"));
    let changed = |pointer: &str, value: Value| {
        let mut proof = proof.clone();
        *proof.pointer_mut(pointer).unwrap() = value;
        verify(&Context::new(), proof.to_string().as_bytes())
    };
    assert_eq!(changed("/version", json!(1)).unwrap_err().kind(), ErrorKind::Input);
    for (pointer, value) in
        [("/claim/D", json!([["1"]])), ("/claim/D", json!([["10", "0"]])), ("/claim/C", Value::Null)]
    {
        assert!(!changed(pointer, value).unwrap().accepted, "{pointer}");
    }
}

#[test]
fn a_picture_shows_the_output_with_d() {
    let wave = "A = 0\nB = 0\nC = 1\nD = 10\ninput = 'sin(t) + u'\ndisturbances = '0 <= u <= 1'\ninitial = 'x1 = 0'\n";
    for time in ["continuous", "discrete"] {
        let text = format!("{wave}time = '{time}'\nunsafe = 'y1 > 19'\nhorizon = 4");
        let svg = problem(&text).plot(&Context::new(), None, None).unwrap();
        let number_after = |mark: &str| -> f64 {
            let rest = svg.rsplit_once(mark).unwrap().1;
            rest[..rest.find(['"', 'h']).unwrap()].parse().unwrap()
        };
        // The end of the witness is drawn above the unsafe level, and the picture's y runs downwards.
        let level = svg.lines().find_map(|line| line.strip_prefix("<path d=\"M0 ")?.split_once("h720")).unwrap().0;
        assert!(number_after("cy=\"") <= level.parse().unwrap(), "{svg}");
    }
}

#[test]
fn an_empty_set_makes_a_problem_vacuous() {
    let head = "A = '[1 0; 0 1]'\nC = '[1 1; 2 2]'\n";
    for (rest, cause) in [
        ("initial = '1 <= x2 <= -1'\nunsafe = 'x1 > 2'", "the start is empty, since no value of `x2`"),
        ("initial = '1 < x1 <= 1'\nunsafe = 'x1 > 2'", "`x1`"),
        ("initial = ['x1 = 1', 'x1 != 1']\nunsafe = 'x1 > 2'", "`x1`"),
        ("initial = ['|x[1:2]| <= 1', 'x1 + x2 > 2']\nunsafe = 'x1 > 2'", "no values of `x1`, `x2`"),
        ("initial = 'x1^2 + x2^2 < 0'\nunsafe = 'x1 > 2'", "the start is empty"),
        ("initial = ['x1*x2 > 1', 'x1^2 + x2^2 <= 2']\nunsafe = 'x1 > 2'", "the start is empty"),
        ("initial = []\nconstants = '2 < c < 1'\nunsafe = 'x1 > c'", "the start is empty, since no value of `c`"),
        ("initial = '1 > 2'\nunsafe = 'x1 > 2'", "never hold"),
        ("initial = []\nunsafe = ['x1 > 2', 'x1 < -2']", "the unsafe set is empty, since no value of `x1`"),
        ("initial = []\nunsafe = '|y1| < -1 or 3 < x2 < 2'", "the unsafe set is empty"),
        ("initial = []\nunsafe = ['y1 > 1', 'y2 < 2']", "the unsafe set is empty"),
        ("initial = []\nconstants = '1 <= c <= 2'\nunsafe = 'c < x1 < 1'", "the unsafe set is empty"),
        ("initial = []\nunsafe = ['x1 > 2', 't > 5']\nhorizon = 5", "no value of `t` up to the horizon of 5"),
        ("initial = []\nunsafe = 't < 0'", "`t`"),
        ("initial = []\nunsafe = '2 < t < 3'\ntime = 'discrete'", "`t`"),
        ("initial = []\nunsafe = 't = 0.5'\ntime = 'discrete'", "`t`"),
        ("initial = []\nstay_inside = []", "never hold"),
        ("initial = []\nstay_inside = 'x1 < 1 or x1 > -1'", "`x1`"),
    ] {
        let answer = reach(&format!("{head}{rest}"));
        assert!(answer.vacuous && answer.verdict == Safety::Safe, "{rest}: {answer}");
        assert!(answer.warning.as_ref().unwrap().contains(cause), "{rest}: {:?}", answer.warning);
    }
}

#[test]
fn a_set_with_a_single_point_is_not_vacuous() {
    let head = "A = '[-1 0; 0 -1]'\nC = '[1 1; 2 2]'\n";
    for (rest, verdict) in [
        ("initial = ['|x[1:2]| <= 1', 'x1 + x2 >= 2']\nunsafe = 'x1 > 2'", Safety::Safe),
        ("initial = 'x1^2 + x2^2 <= 0'\nunsafe = ['y1 >= 1', 'y2 <= 2']", Safety::Safe),
        ("initial = '2 < x1 < 1 or x1 = 1'\nunsafe = '2 <= x1 <= 2 or 1 < x2 < 0'", Safety::Safe),
        ("initial = []\nunsafe = 't >= 5'\nhorizon = 5", Safety::Reachable),
        ("initial = 'x[1:2] = 0'\nunsafe = '1.5 < t < 2.5'\ntime = 'discrete'", Safety::Reachable),
        ("initial = 'x[1:2] = 0'\nunsafe = ['y1 > 1', 'y2 < 2']\nD = '[2 0; 0 0]'\ninput = [1, 0]", Safety::Reachable),
    ] {
        let answer = reach(&format!("{head}{rest}"));
        assert_eq!((answer.verdict, answer.vacuous, answer.warning), (verdict, false, None), "{rest}");
    }
}

#[test]
fn words_give_a_decimal_first_and_no_long_fraction() {
    let words =
        reach("A = '[0 0 0; 0 0 0; 0 0 0]'\ninitial = ['x1 = 19/8', 'x2 = 1/3', 'x3 = (2/3)^900']\nunsafe = []");
    let start = "from: x1 = 2.375, x2 ≈ 0.3333333333 (1/3), x3 ≈ 3.295";
    assert!(words.to_string().contains(start) && words.to_string().len() < 200, "{words}");
    assert!(reach("A = -1\ninitial = 'x1 = 1'\nunsafe = 'x1 = 0.5'").to_string().contains("t ≈ 0.6931471806\n"));
}
