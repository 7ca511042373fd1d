//! The notation of textbooks, and numerals that could be products.

use lindec::{
    AlgebraicMatrix, Context, Matrix, Polynomial, PolynomialMatrix, Problem, Question, RegimeOptions, Result,
    SymbolicMatrix, SymbolicPolynomial, Time, real_roots, real_roots_in,
};

fn assert_refused<T>(outcome: Result<T>, words: &str, text: &str) {
    let error = outcome.err().unwrap_or_else(|| panic!("{text} was accepted"));
    assert!(error.to_string().contains(words), "{text}: {error}");
}

#[test]
fn polynomials_are_read_as_in_a_textbook() {
    for (text, row) in [
        ("(s+1)(s+2)", "[1 3 2]"),
        ("(s + 1) (s + 2) = 0", "[1 3 2]"),
        ("s(s+5)", "[1 5 0]"),
        ("-2s(s+1)^2", "[-2 -4 -2 0]"),
        ("s^2 - 2(s+1)", "[1 -2 -2]"),
        ("1 - s (s - 1)(s + 1)", "[-1 0 1 1]"),
        ("s^2(s+1)", "[1 1 0 0]"),
        ("(s+1)^2(s-1)", "[1 1 -1 -1]"),
        ("s^2 + 0.5 s + 1", "[1 0.5 1]"),
        ("s^2 -3 s", "[1 -3 0]"),
        ("(1/2)s + s(s+1)/2", "[0.5 1 0]"),
        ("s³ + 2s² − 3·s + 10⁻¹", "[1 2 -3 0.1]"),
        ("s¹² + s^{2}", "[1 0 0 0 0 0 0 0 0 0 1 0 0]"),
        ("s^2 + 3s == -2", "[1 3 2]"),
        ("2j(s + 1) + i s", "[3i 2i]"),
        ("1 - 1.7z^-1 + 0.7z^-2", "[1 -1.7 0.7]"),
        ("(1 - z⁻¹)^2(1 + 2 z^(-1))", "[1 0 -3 2]"),
        ("z - 3 + 2z^-1", "[1 -3 2]"),
        ("z^3(1 - z^-1)", "[1 -1 0 0]"),
        ("z^-1 - z^-3", "[1 0 -1]"),
    ] {
        assert_eq!(text.parse::<Polynomial>(), row.parse(), "{text}");
    }
}

#[test]
fn what_has_two_meanings_is_refused() {
    for (text, words) in [
        ("1/s(s+1)", "ambiguous"),
        ("s/2(s+1)", "ambiguous"),
        ("1/2 s", "ambiguous"),
        ("s/(2)(3)", "ambiguous"),
        ("1//2 s", "ambiguous"),
        ("2^2s", "ambiguous"),
        ("s^2²", "ambiguous"),
        ("s²^2", "ambiguous"),
        ("s^2 3s", "expected an operator"),
        ("s + 1.23(4)", "expected an operator"),
        ("s + 1 e-3", "expected an operator"),
        ("s + 1\ns + 2", "expected an operator"),
        ("s = 1 = 2", "expected an operator"),
        ("s <= 1", "inequality"),
        ("sin(s + 1)", "function"),
        ("cos s", "function"),
        ("p(s) = s + 1", "function"),
        ("1 + s^-1", "not a polynomial"),
        ("(z + 1)^-1", "not a polynomial"),
        ("1/(1 - z^-1)", "not a polynomial"),
        ("1 + z^-99999999", "limit"),
    ] {
        assert_refused(text.parse::<Polynomial>(), words, text);
    }
    for (text, words) in [
        ("den = s^2 + k", "leave it out"),
        ("s + erf(a + 1)", "function"),
        ("s + cos²(a)", "function"),
        ("x(k+1) = 2x(k-1)", "recurrence"),
        ("z^2 + z (2(n + 1) - 1) + z", "recurrence"),
    ] {
        assert_refused(SymbolicPolynomial::parse(&Context::new(), text, None), words, text);
    }
    for text in ["[2(3)]", "[2(3 + 1)]", "[5²]", "[(2)(3)]"] {
        assert_refused(text.parse::<Matrix>(), "expected an operator", text);
    }
    for (text, words) in [("[a^2b]", "ambiguous"), ("[1/k(k + 1)]", "ambiguous"), ("[x(2)]", "function")] {
        assert_refused(SymbolicMatrix::parse(&Context::new(), text), words, text);
    }
}

#[test]
fn parameters_and_square_roots_take_the_same_notation() {
    let context = &Context::new();
    let region = |text| SymbolicPolynomial::parse(context, text, None)?.bounded(context, Time::Discrete);
    for (text, plain) in [
        ("z^2 + (1+k)z = -1/2", "z^2 + (1 + k)*z + 1/2"),
        ("z(z - 1) + K(z + 1/2)", "z^2 - z + K*z + K/2"),
        ("z² + 2 zeta w_n z + w_n²", "z^2 + 2*zeta*w_n*z + w_n^2"),
        ("1 - k z^-1 + z^-2/2", "z^2 - k*z + 1/2"),
    ] {
        assert_eq!(region(text), Ok(region(plain).unwrap()), "{text}");
    }
    let det = |text| SymbolicMatrix::parse(context, text).unwrap().regimes(context, Question::Det, &Default::default());
    assert_eq!(det("[2(a+1) a(a-1); a² (3 a)]").unwrap().regimes, det("[2*a+2 a^2-a; a^2 3*a]").unwrap().regimes);
    let a = AlgebraicMatrix::parse_companion(context, "(1 - sqrt(2)z^-1)(2 - z^-1)^2 = 0", None).unwrap();
    let poles = a.poles(context, Time::Discrete).unwrap();
    assert_eq!((poles.stable, poles.boundary, poles.unstable), (2, 0, 1));
}

#[test]
fn a_lag_polynomial_has_the_reciprocal_roots() {
    let context = &Context::new();
    for text in ["1 - 1.7L + 0.7L^2", "(1 - B)(1 - 0.7B)", "0.7z² - 1.7z + 1", "[1 -1.7 0.7]"] {
        assert_eq!(Polynomial::parse_lag(context, text, None), "[1 -1.7 0.7]".parse(), "{text}");
    }
    for (text, words) in [("L - L^2", "constant term"), ("[0 1]", "constant term"), ("1 - z^-1", "not a polynomial")] {
        assert_refused(Polynomial::parse_lag(context, text, None), words, text);
        assert_refused(AlgebraicMatrix::parse_lag_companion(context, text, None), words, text);
    }
    let a = AlgebraicMatrix::parse_lag_companion(context, "1 - sqrt(2)L", None).unwrap();
    assert_eq!(a.poles(context, Time::Discrete).unwrap().unstable, 1);
}

#[test]
fn roots_are_those_of_an_equation_in_any_variable() {
    let context = &Context::new();
    for (text, plain) in [
        ("e^x = 2 + x", "exp(t) - 2 - t"),
        ("x(x - 1) e^(-2x) = 1e-3", "t*(t - 1)*exp(-2*t) - 0.001"),
        ("tau² = e^-tau", "t^2 - exp(-t)"),
        ("3e^{2 t} = 4", "3*exp(2*t) - 4"),
    ] {
        assert_eq!(real_roots(context, text), Ok(real_roots(context, plain).unwrap()), "{text}");
    }
    assert_eq!(real_roots_in(context, "e^2 = 4", Some("e")).unwrap().len(), 2);
    assert_refused(real_roots_in(context, "t - 1", Some("x")), "depend on `x` alone", "t - 1");
    for (text, words) in [
        ("e^2t - 3", "ambiguous"),
        ("e^x(x + 1)", "ambiguous"),
        ("e^x = 2e-1", "ambiguous"),
        ("x - e", "not algebraic"),
        ("pi - 3", "not algebraic"),
        ("y = x^2", "alone"),
        ("missing", "neither a file"),
    ] {
        assert_refused(real_roots(context, text), words, text);
    }
}

#[test]
fn a_numeral_that_holds_a_symbol_of_the_input_is_refused() {
    let context = &Context::new();
    let words = "is also a symbol";
    for text in [
        "[-d 1; 0 2d-1]",
        "[2f+1 f]",
        "[e1 2e1]",
        "[E*1.5E-3]",
        "[e 2e-1]",
        "[e 11e-3]",
        "[d 1d-1]",
        "[2e1a e1a]",
        "[j 2j]",
    ] {
        assert_refused(SymbolicMatrix::parse(context, text), words, text);
    }
    for text in ["[a 2d-1]", "[e 2e1]", "[d1 2d-1]", "[E*1e-3]", "[e 1e-3]", "[E 1E+3]", "[x2d-1 d]", "[2j 3j+a]"] {
        assert!(SymbolicMatrix::parse(context, text).is_ok(), "{text}");
    }
    assert_refused(SymbolicPolynomial::parse(context, "s^2 + d*s + 2d-1", None), words, "a polynomial");
    assert_refused(Polynomial::parse(context, "2d-1", Some("d")), words, "a variable");
    assert_refused(AlgebraicMatrix::parse_companion(context, "sqrt(2)*f^2 + 2f-1", Some("f")), words, "a radical");
    assert_refused(PolynomialMatrix::parse(context, "[d 2d-1]", "d"), words, "polynomial entries");
    assert_refused(real_roots(context, "d^2 + 2d-1"), words, "roots");
    let solve = |a: &str, name: &str, value: &str| {
        let mut options = RegimeOptions::default();
        options.set(context, name, value)?;
        SymbolicMatrix::parse(context, a)?.regimes(context, Question::Solve, &options)
    };
    assert_refused(solve("[d]", "rhs", "[2d-1]"), words, "a right-hand side");
    assert_refused(solve("[2d-1]", "rhs", "[d]"), words, "a matrix");
    assert_refused(solve("[a d]", "assume", "a = 2d-1"), words, "an assumption");
    assert_refused(solve("[a d]", "rhs", "[1]").unwrap().at(context, "a = 2d-1, d = 1"), words, "a point");
    assert!(SymbolicPolynomial::parse(context, "s^2+1e-3s+e", None).is_ok());
    assert!(Problem::parse(context, "states = ['e']\nA = '[-1]'\ninitial = ['e = 1']\nunsafe = ['e > 1e-3']").is_ok());
    let problem = "states = ['e1']\nA = '[-1]'\ninitial = ['e1 = 100']\nunsafe = ['2e1 > 50']";
    assert_refused(Problem::parse(context, problem), words, "a problem");
    let problem = Problem::parse(context, &problem.replace("2e1", "2(e1 + 1)")).unwrap();
    assert_refused(problem.range(context, "2e1", 0.1), words, "a quantity");
}
