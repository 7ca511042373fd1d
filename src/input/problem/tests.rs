use std::cmp::Ordering;

use crate::algebraic::Element;
use crate::context::{Context, with_job};
use crate::error::ErrorKind;
use crate::reach::{Expression, Formula, Problem, Variable};

const HEAD: &str = "A = \"[0, 1, 0; 0, 0, 1; 0, 0, 0]\"\n";

fn problem(rest: &str) -> Problem {
    Problem::parse(&Context::new(), &format!("{HEAD}{rest}")).unwrap()
}

fn holds(problem: &Problem, formula: &Formula, point: [i64; 3]) -> bool {
    let sign = |expression: &Expression| -> Ordering {
        let value = |variable| match variable {
            Variable::State(i) => Some(Expression::number(Element::integer(point[i]))),
            _ => None,
        };
        with_job(|job| {
            let number = expression.substituted(job, problem.field(), value).unwrap().to_number().unwrap();
            problem.field().sign(job, &number).unwrap()
        })
    };
    match formula {
        Formula::Atom(expression, relation) => relation.holds(sign(expression)),
        Formula::All(parts) => parts.iter().all(|part| holds(problem, part, point)),
        Formula::Any(parts) => parts.iter().any(|part| holds(problem, part, point)),
    }
}

#[test]
fn a_line_means_what_it_says_at_every_small_point() {
    type Meaning = fn([i64; 3]) -> bool;
    let lines: [(&str, Meaning); 25] = [
        ("-1 <= x1 < x2 <= 1", |[x, y, _]| -1 <= x && x < y && y <= 1),
        ("not -1 <= x1 < x2", |[x, y, _]| !(-1 <= x && x < y)),
        ("x1 > 0 or x2 > 0 and x3 >= 0", |[x, y, z]| x > 0 || y > 0 && z >= 0),
        ("(x1 > 0 or x2 > 0) and not (x3 = 0 or x1 != 1)", |[x, y, z]| (x > 0 || y > 0) && !(z == 0 || x != 1)),
        ("not not x1 ≥ 1 and not x2 == 0", |[x, y, _]| x >= 1 && y != 0),
        ("(x1 - 1)^2 + (x2) < (x3 + 1)", |[x, y, z]| (x - 1).pow(2) + y < z + 1),
        ("((x1 > x[2]))", |[x, y, _]| x > y),
        ("-1 < x[2:3] <= x1", |[x, y, z]| [y, z].iter().all(|&v| -1 < v && v <= x)),
        ("x[1:3] > 1 or x[1:3] < 0", |all| all.iter().all(|v| !(0..=1).contains(v))),
        ("x[1:2] > 0 or x[2:3] < 0", |[x, y, z]| x > 0 && y > 0 || y < 0 && z < 0),
        ("x[1:3] > 1 or x[1: 3] < 0", |all| all.iter().all(|v| !(0..=1).contains(v))),
        ("not 0 <= x[1:2] <= 1", |[x, y, _]| [x, y].iter().any(|v| !(0..=1).contains(v))),
        ("not (|x[1:3]| <= 1)", |all| all.iter().any(|v| v.abs() > 1)),
        ("not x[1:2] = 0", |[x, y, _]| x != 0 || y != 0),
        ("x[1:2] != 0", |[x, y, _]| x != 0 && y != 0),
        ("not not x[1:2] > 0", |[x, y, _]| x > 0 && y > 0),
        ("not x[1:2] <= 1 or not x[1:2] >= 0", |[x, y, _]| [x, y].iter().any(|v| !(0..=1).contains(v))),
        ("not (x[1:2] > 1 or x[1:2] < 0)", |[x, y, _]| [x, y].iter().any(|v| (0..=1).contains(v))),
        ("x[1:2] > 1 or x[1:2] < 0 and not x[1:2] < 2", |[x, y, _]| {
            [x, y].iter().all(|&v| v > 1 || v < 0 && (x >= 2 || y >= 2))
        }),
        ("|x1| + 2*abs(x2 - 1) <= 2 + |x3|", |[x, y, z]| x.abs() + 2 * (y - 1).abs() <= 2 + z.abs()),
        ("abs(x1) = abs(x2) - 1", |[x, y, _]| x.abs() == y.abs() - 1),
        ("abs(x1)/2 != abs(-1)", |[x, _, _]| x.abs() != 2),
        ("not abs(x[1:2]) > 1", |[x, y, _]| x.abs() <= 1 || y.abs() <= 1),
        ("sqrt(2)*x1 > sqrt(3)*x2", |[x, y, _]| 2 * x * x.abs() > 3 * y * y.abs()),
        ("2^-1*x1^2 >= 4^(1/2)", |[x, _, _]| x * x >= 4),
    ];
    for (line, meaning) in lines {
        let problem = problem(&format!("initial = \"{line}\""));
        let union = with_job(|job| {
            let atom = |(expression, relation): (&Expression, _)| Formula::Atom(expression.clone(), relation);
            let parts = problem.initial.disjuncts(job).unwrap().into_iter();
            Formula::Any(parts.map(|atoms| Formula::All(atoms.into_iter().map(atom).collect())).collect())
        });
        for point in (0..125).map(|k| [k % 5 - 2, k / 5 % 5 - 2, k / 25 - 2]) {
            assert_eq!(holds(&problem, &problem.initial, point), meaning(point), "{line} at {point:?}");
            assert_eq!(holds(&problem, &union, point), meaning(point), "{line} as a union, at {point:?}");
        }
    }
}

#[test]
fn to_break_one_condition_of_stay_inside_is_unsafe_beside_the_unsafe_set() {
    let problem = problem("initial = []\nstay_inside = ['|x[1:2]| <= 1', 'x3 != 2']\nunsafe = ['x1 = 0', 'x3 < 0']");
    for point @ [x, y, z] in (0..125).map(|k| [k % 5 - 2, k / 5 % 5 - 2, k / 25 - 2]) {
        let is_unsafe = i64::abs(x) > 1 || i64::abs(y) > 1 || z == 2 || (x == 0 && z < 0);
        assert_eq!(holds(&problem, &problem.target, point), is_unsafe, "{point:?}");
    }
}

#[test]
fn an_empty_case_beside_another_brings_a_note() {
    let notes = |target: &str| problem(&format!("initial = []\nstay_inside = 'x2 < 5'\nunsafe = {target}")).notes;
    let expected = "the set of `unsafe` is empty, since no value of `x1` meets its conditions";
    assert_eq!(notes("['x1 > 2', 'x1 < -2']"), [expected]);
    assert!(notes("'x1 > 2 or x1 < -2'").is_empty());
}

#[test]
fn a_range_that_may_have_been_meant_for_some_index_brings_a_note() {
    let is_noted = |rest: &str| problem(rest).notes().iter().any(|note| note.contains("every index of `x[1:2]`"));
    for line in ["|x[1:2]| > 1", "x[1:2] > 1 or x[1:2] < -1", "x[1:2] > 5", "x[1:2] != 0"] {
        assert!(is_noted(&format!("initial = []\nunsafe = '{line}'")), "{line}");
        assert_eq!(is_noted(&format!("initial = '{line}'\nstay_inside = '{line}'")), line.contains("!="), "{line}");
    }
    assert!(is_noted("initial = []\nunsafe = 'x[1:2] > 1 and 0 <= t <= 1'"));
    for key in ["unsafe", "stay_inside"] {
        let notes = |line: &str| problem(&format!("initial = []\n{key} = '{line}'")).notes;
        assert!(notes("not (|x[1:2]| > 1)")[0].contains("some index of `x[1:2]`"));
        assert!(notes("not (|x[1:2]| <= 1)").is_empty());
    }
    for line in ["|x[1:2]| <= 1", "0 < x[1:2] < 1", "x[1:2] = 3", "not (x[1:2] <= 1)"] {
        assert!(!is_noted(&format!("initial = []\nunsafe = '{line}'")), "{line}");
    }
}

#[test]
fn equal_functions_have_equal_terms() {
    for [left, right, difference] in [
        ["sin(t)^2 + cos(t)^2", "1", "0"],
        ["sin(t)*cos(3*t)", "sin(4*t)/2", "-sin(2*t)/2"],
        ["cos(t)*sin(3*t)", "sin(4*t)/2", "sin(2*t)/2"],
        ["2*sin(-t)*sin(2*t)", "cos(-3*t)", "-cos(t)"],
        ["t*exp(sqrt(2)*t)^2/exp(t)*cos(0)", "exp((sqrt(8) - 1)*t)*(t - 1)", "exp(sqrt(8)*t - t) + sin(0*t)"],
    ] {
        let problem = problem(&format!("initial = []\ninput = [\"{left}\", \"{right}\", \"{difference}\"]"));
        let [left, right, difference] = &problem.input[..] else { panic!("three inputs") };
        assert!(!left.is_zero() && left.negated().plus(right).plus(difference).is_zero());
    }
}

#[test]
fn every_key_is_read() {
    let text = "A = [[0, \"sqrt(2)\"], [-0.1, 1e-2]]\nB = \"[1; 2]\"\nC = [1, 1]\nstates = [\"h\", \"v\"]\n\
        input = \"c*u\"\nconstants = [\"0 < c < d\"]\ndisturbances = [\"-1 < u\", \"|2*u| <= 2\", \"u < 5\"]\n\
        initial = [\"h = 0\", \"x2 = c\"]\nunsafe = \"y1 > t\"\nhorizon = 1_0\ntime = \"discrete\"";
    let problem = Problem::parse(&Context::new(), text).unwrap();
    let rational = |x: &Element| x.to_rational().unwrap().to_string();
    assert_eq!([(1, 0), (1, 1)].map(|(i, j)| rational(&problem.a.entry(i, j))), ["-1/10", "1/100"]);
    assert_eq!((problem.field().degree(), problem.b.cols(), problem.horizon.clone()), (2, 1, Some(10.into())));
    let bounds = [&problem.disturbances[0].lower, &problem.disturbances[0].upper];
    assert_eq!(bounds.map(|b| (rational(&b.value), b.is_strict)), [("-1".into(), true), ("1".into(), false)]);
    assert_eq!(problem.constants, ["c", "d"]);
    assert_eq!(problem.notes(), ["`d` is taken for an unknown constant, but no input or set uses it"]);
    let target = with_job(|job| problem.on_states(job, problem.target.atoms()[0].0)).unwrap();
    assert_eq!(Vec::from_iter(target.variables()), [Variable::State(0), Variable::State(1), Variable::Time]);
}

#[test]
fn a_mistake_is_named_with_its_line_and_a_hint() {
    for (rest, parts) in [
        ("initial = []\nunsave = []", ["line 3", "`unsave`; did you mean `unsafe`"]),
        ("initial = [\n\"x1 = 0\",\n\"x4 = 0\"]", ["line 4: `initial`", "`x4` is unknown: the states are x1 to x3"]),
        ("initial = \"x[2:9] = 0\"", ["line 2", "`x4` is unknown"]),
        ("initial = \"x[3:1] = 0\"", ["line 2", "is empty"]),
        ("initial = \"x[1:2] = x[2:3]\"", ["line 2", "cannot stand in one comparison"]),
        ("initial = x1 > 0", ["line 2", "TOML"]),
        ("initial = \"x1\"", ["line 2", "expected a comparison"]),
        ("initial = \"x1 => 0\"", ["line 2", "expected a comparison"]),
        ("initial = \"x1 > 0 && x2 > 0\"", ["line 2", "in words"]),
        ("initial = \"t = 0\"", ["line 2", "`horizon`"]),
        ("initial = \"y1 = 0\"", ["line 2", "need `C`"]),
        ("initial = \"1/x1 = 2\"", ["line 2", "divisor"]),
        ("initial = \"x1 = sqrt(-2)\"", ["line 2", "not real"]),
        ("initial = \"x1 = (-2)^(1/2)\"", ["line 2", "not real"]),
        ("initial = []\nunsafe = \"x1 > exp(t)\"", ["line 3", "only in `input`"]),
        ("initial = []\ninput = [0, 0, \"k\"]", ["line 3", "`k` is unknown: bound it under `constants`"]),
        ("initial = []\ninput = [0, 0, \"-x1\"]", ["line 3", "feedback"]),
        ("initial = []\ninput = [0, 0, \"sin(t + 1)\"]", ["line 3", "a number times the variable"]),
        ("initial = []\ninput = [0, 0]", ["line 3", "needs 3 entries"]),
        ("initial = []\nconstants = \"0 < c < pi\"", ["line 3", "`pi`"]),
        ("initial = []\ndisturbances = \"u < 1\"", ["line 3", "a lower and an upper bound"]),
        ("initial = []\ndisturbances = \"1 < u <= 1\"", ["line 3", "no value"]),
        ("initial = []\ndisturbances = \"u^2 <= 1\"", ["line 3", "in a box"]),
        ("initial = \"x1 < u\"\ndisturbances = \"0 < u < 1\"", ["line 2", "only `input`"]),
        ("initial = []\ninput = [0, 0, \"u^2\"]\ndisturbances = \"0 < u < 1\"", ["line 3", "linear"]),
        ("initial = []\nstates = [\"x2\", \"a\", \"b\"]", ["line 3", "another state"]),
        ("initial = []\nstates = [\"a\", \"a\", \"b\"]", ["line 3", "twice"]),
        ("initial = []\nhorizon = -1", ["line 3", "0 or more"]),
        ("initial = []\nhorizon = 0.5\ntime = \"discrete\"", ["line 3", "steps"]),
        ("initial = []\ntime = 20", ["line 3", "`horizon`"]),
        ("initial = []\nB = \"[1, 2]\"", ["line 3: `B`", "1×2"]),
        ("initial = []\nC = \"[1, 2, i]\"", ["line 3: `C`", "complex"]),
        ("initial = []\nC = \"missing.csv\"", ["line 3: `C`: missing.csv", "cannot read"]),
        ("initial = []\nD = 1\ninput = [0, 0, 1]", ["line 3: `D`", "needs `C`"]),
        ("initial = []\nD = 1\nC = [1, 0, 0]\ninput = [0, 0, 1]", ["line 3: `D`", "each of 3 inputs, but it is 1×1"]),
        ("initial = []\ninput = [0, 0, '2d-1']\ndisturbances = '|d| <= 1'", ["line 3", "`2d-1`"]),
        ("initial = []\ninput = [0, 0, '2f-1']\nconstants = '|f| <= 1'", ["line 3", "`2f-1`"]),
        ("initial = []\nunsafe = '2e1 > e2'\nstates = ['e1', 'e2', 'e3']", ["line 3", "`2e1`"]),
        ("initial = []\nsafe = []", ["line 3", "`stay_inside`"]),
        ("unsafe = []", ["no start", "`initial`"]),
    ] {
        let message = Problem::parse(&Context::new(), &format!("{HEAD}{rest}")).unwrap_err().to_string();
        assert!(parts.iter().all(|part| message.contains(part)), "{rest}: {message}");
    }
}

#[test]
fn what_would_explode_is_refused() {
    let deep = format!("{}x1 > 0{}", "(".repeat(100), ")".repeat(100));
    for line in [&deep, "x1^100000 > 0", "(x1 + x2 + x3 + 1)^900 > 0", &format!("{} > 1", ["|x1|"; 11].join(" + "))] {
        let error = Problem::parse(&Context::new(), &format!("{HEAD}initial = \"{line}\"")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{line}");
    }
}

#[test]
fn a_pasted_problem_is_read_and_an_empty_matrix_is_named() {
    let pasted = "```toml\rA\u{a0}= “[−1]”\rinitial = [\"x1 = 1\"]\runsafe = [\"x1 > 2\"]\r```";
    assert_eq!(Problem::parse(&Context::new(), pasted).unwrap().order(), 1);
    let error = Problem::parse(&Context::new(), &pasted.replace("[−1]", "")).unwrap_err();
    assert!(error.to_string().contains("`A`: it is empty"), "{error}");
}
