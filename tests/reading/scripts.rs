//! What a script or a formula says beside its matrix: in strings, in types, in directives, and on the left side.

use lindec::{Context, ErrorKind, SymbolicMatrix, SymbolicPolynomial, Time};

use crate::languages::{check_files, read_named};
use crate::{assert_all_read_as, assert_all_refused};

const MATRIX: &str = "[1, 2; 3, 4]";

/// Each case is what follows the `definition`, and the matrix or else words of the error.
fn check_after(extension: &str, definition: &str, cases: &[(&str, &str)]) {
    for (rest, want) in cases {
        check_files(extension, &[(&format!("{definition}\n{rest}\n"), want)]);
    }
}

#[test]
fn depth_is_limited_through_variables_and_strings() {
    let chain = |open: &str, close: &str, times: usize| {
        let (open, close) = (open.repeat(times), close.repeat(times));
        let lines: String = (1..1500).map(|n| format!("a{n} = {open}a{}{close};\n", n - 1)).collect();
        format!("a0 = x;\n{lines}A = a1499;")
    };
    for (extension, text) in [
        ("wl", chain("{", "}", 30)),
        ("wl", chain("{1, ", "}", 1)),
        ("py", chain("[", "]", 30)),
        ("py", chain("(1, ", ")", 30)),
        ("m", chain("sqrt(", ")", 1)),
        ("jl", chain("-(1 + ", ")", 1)),
        ("jl", format!("A = [1 2]\n{}", "\"$(".repeat(10_000))),
        ("py", format!("A = [[1]]\n{}", "f'{".repeat(10_000))),
    ] {
        let read = move || read_named(extension, &text, "typed").unwrap_err();
        let error = std::thread::Builder::new().stack_size(512 << 10).spawn(read).unwrap().join().unwrap();
        assert_eq!(error.kind(), ErrorKind::Limit, "{extension}: {error}");
    }
    let copies: String = (1..200).map(|n| format!("a{n} = a{};\n", n - 1)).collect();
    check_files("wl", &[(&format!("a0 = {{1, 2}};\n{copies}A = {{a199, {{3, 4}}}};"), MATRIX)]);
}

#[test]
fn a_delayed_definition_sees_later_values() {
    check_files(
        "wl",
        &[
            ("k=1; A:={{k,2},{3,4}}; k=2;", "more than one value"),
            ("k=1; A:={{k,2},{3,4}}; Clear[k];", "more than one value"),
            ("k=1; m:=k; k=2; A={{m,2},{3,4}};", "`m` is set by"),
            ("k=1; A:={{k,2},{3,4}};", MATRIX),
            ("k=1; A={{k,2},{3,4}}; k=2;", MATRIX),
        ],
    );
}

#[test]
fn the_left_side_of_latex_is_a_plain_name() {
    let matrix = r"\begin{pmatrix}1&2\\3&4\end{pmatrix}";
    for left in [
        "A",
        "$A_d",
        r"\[ \mathbf{A}_{\mathrm{cl}}",
        r"$$\displaystyle \hat{\boldsymbol\Phi}_0",
        r"{\bf A_1}",
        r"\tilde A",
        r"A_c(k, \omega)",
        "Let $x$ be the state, and $A = J",
        "The plant:\nA",
    ] {
        assert_all_read_as(MATRIX, &[&format!("{left} = {matrix}"), &format!("{left} := {matrix}.")]);
    }
    for left in
        ["A^{-1}", "-A", "2A", "A^T", "A'", "PA", "A_1B", "I - A", r"\det A", r"\lambda A", "e^{A}", "{A}^2", "-\nA"]
    {
        assert_all_refused(&[
            (&format!("{left} = {matrix}"), "left side"),
            (&format!("${left} = {matrix}$"), "left side"),
        ]);
    }
    for (front, back) in [("-", ""), (r"\frac12", ""), ("", "^{-1}"), ("", "'"), ("", " x"), ("", "/2"), ("", matrix)] {
        assert_all_refused(&[(&format!("A = {front}{matrix}{back}"), "beside")]);
    }
}

#[test]
fn a_string_hides_no_code() {
    check_after(
        "m",
        "A = [1 2; 3 4];",
        &[
            (r#"s = "C:\"; A(1,1)=9; t = "x";"#, "different places"),
            (r#"s = "C:\"; A(1,1)=9;"#, "line 2"),
            (r#"s = "C:\";"#, MATRIX),
            (r#"printf("a \"b\"\n"); s = "C:\\"; t = 'C:\';"#, MATRIX),
        ],
    );
    check_after(
        "jl",
        "A = [1 2; 3 4]",
        &[
            (r#"s = "$(A[1,1]=9)""#, "line 2"),
            (r#"println("$(A = 0)")"#, "line 2"),
            (r#"println("""é $(f("$(fill!(A, 0))"))""")"#, "line 2"),
            (r##"s = "$(f("#"))"; A[1] = 9"##, "line 2"),
            (r#"s = "$(A[1,1]) $A $(A)"; push!(lines, "$(A')")"#, MATRIX),
            (r#"s = "\$(A[1,1]=9)"; t = raw"$(A[1,1]=9)""#, MATRIX),
        ],
    );
    check_after(
        "py",
        "A = np.array([[1, 2], [3, 4]])",
        &[
            (r#"print(f"{A.fill(0)}")"#, r#"line 2: `print(f"{A.fill(0)}")` may"#),
            (r#"s = Rf'é\{1:{np.fill_diagonal(A, 0)}}'"#, "line 2"),
            (r#"s = f"{(A := 0)}""#, "line 2"),
            (r##"s = f"{d["#"]}"; A[0] = 9"##, "line 2"),
            (r#"log.write(f"{A} {A=} {A!r} {A[0, 1]:=#8.2f} {A.shape != ()}")"#, MATRIX),
            (r#"s = f"{A}"; s += f"{{A.fill(0)}}" + "{A.fill(0)}""#, MATRIX),
        ],
    );
    check_after(
        "cpp",
        "double A[2][2] = {{1, 2}, {3, 4}};",
        &[(r#"void f() { g(R"(")"); A[0][0] = 9; }"#, "line 2"), (r#"auto s = R"x(")"; A[0][0] = 9;)x";"#, MATRIX)],
    );
    check_after("R", "A <- rbind(c(1, 2), c(3, 4))", &[(r#"s <- r"(C:\)"; A[1, 1] <- 9; t <- "x""#, "line 2")]);
}

#[test]
fn a_typedef_counts_wherever_it_stands() {
    for types in [
        "typedef int T; typedef float U;",
        "typedef float U; typedef int T;",
        "int n; typedef\nint\nT;",
        "struct S { public: typedef int T; };",
        "typedef int U, *P, T;",
        "typedef int U; using T = U;",
    ] {
        check_after("cpp", types, &[("T A[1][1] = {{1.5}};", "does not fit"), ("T A[2][2] = {1, 2, 3, 4};", MATRIX)]);
    }
    check_files(
        "c",
        &[
            ("typedef int Row[2]; typedef Row M[2]; M B = {0}, A = {1, 2, 3, 4};", MATRIX),
            ("typedef int Row[2]; Row A[1] = {{1.5, 2}};", "does not fit"),
            ("typedef int T; void f() { typedef float T; } T A[1][1] = {{1.5}};", "condition"),
        ],
    );
}

#[test]
fn guards_and_attributes_leave_the_matrix_alone() {
    for guard in ["#if !defined(P_H)", "#if !defined P_H", "#ifndef P_H\n#include <math.h>\n#pragma once"] {
        check_after(
            "h",
            guard,
            &[
                ("#define P_H\ndouble A[2][2] = {{1, 2}, {3, 4}};\n#endif", MATRIX),
                ("#define Q_H\ndouble A[2][2] = {{1, 2}, {3, 4}};\n#endif", "condition"),
            ],
        );
    }
    check_files(
        "c",
        &[
            ("#if !defined(P_H) && FAST\n#define P_H\ndouble A[1][1] = {{1}};\n#endif", "condition"),
            ("const float k PROGMEM = 1, A[2][2] PROGMEM = {{k, 2}, {3, 4}};", MATRIX),
            ("double A[2][2] __attribute__((aligned(16), section(\".data\"))) = {{1, 2}, {3, 4}};", MATRIX),
            ("alignas(16) double A[2][2] = {{1, 2}, {3, 4}};", MATRIX),
            ("double A[1][1] __attribute__((used)) = {{1}};\nvoid f() { A[0][0] = 9; }", "line 2"),
        ],
    );
}

#[test]
fn a_mantissa_of_one_is_a_number_only_beside_e() {
    let context = &Context::new();
    assert!(SymbolicMatrix::parse(context, "[1e-3, e]").is_ok());
    for text in ["[1e1, e1]", "[E2, 1E2]"] {
        assert!(SymbolicMatrix::parse(context, text).err().unwrap().to_string().contains("ambiguous"), "{text}");
    }
}

#[test]
fn s_before_a_bracket_is_a_factor() {
    let context = &Context::new();
    let region = |text| SymbolicPolynomial::parse(context, text, None)?.bounded(context, Time::Continuous);
    assert_eq!(region("s^2 + s(1+k) + 1"), Ok(region("s^2 + s + k*s + 1").unwrap()));
}
