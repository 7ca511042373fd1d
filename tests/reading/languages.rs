//! Text means what it means in its own language, or it is refused.

use std::sync::atomic::{AtomicUsize, Ordering};

use lindec::{Content, Context, ErrorKind, Loaded, Matrix, Polynomial, ReadOptions, Result};

use crate::{assert_all_read_as, assert_all_refused, notes, shown};

pub(crate) fn read_named(extension: &str, text: &str, floats: &str) -> Result<Loaded<Content>> {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let path = format!("{}/script{}.{extension}", env!("CARGO_TARGET_TMPDIR"), COUNT.fetch_add(1, Ordering::Relaxed));
    std::fs::write(&path, text).unwrap();
    let mut options = ReadOptions::default();
    options.set("floats", floats)?;
    Content::read(&Context::new(), &path, &options)
}

fn literal(content: Result<Content>) -> String {
    match content {
        Ok(Content::Numbers(a)) => a.to_string(),
        Ok(Content::Expressions { literal, .. }) => literal,
        Err(error) => format!("error: {error}"),
    }
}

/// Each case is a text and its matrix, or else words that its error must have.
fn check(cases: &[(&str, &str)], read: impl Fn(&str) -> Result<Content>) {
    let is_right = |got: &str, want: &str| {
        if want.starts_with('[') { got == want } else { got.starts_with("error: ") && got.contains(want) }
    };
    let results = cases.iter().map(|&(text, want)| (text, want, literal(read(text))));
    let wrong: Vec<_> = results.filter(|(_, want, got)| !is_right(got, want)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

pub(crate) fn check_files(extension: &str, cases: &[(&str, &str)]) {
    check(cases, |text| Ok(read_named(extension, text, "typed")?.matrix));
}

#[test]
fn c_has_its_numerals_its_division_and_its_initialisers() {
    check_files(
        "c",
        &[
            ("static const float A[1][3] = {{0.5f, -1e-1F, 0x1.8p1}};", "[1/2, -1/10, 3]"),
            ("double A[2][2] = {{-1/2, 010}, {0x10, (double)1/2}};", "[0, 8; 16, 1/2]"),
            ("double A[1][1] = {{2^3}};", "exclusive or"),
            ("double A[1][1] = {{-1u}};", "does not fit"),
            ("double A[1][1] = {{65536*65536}};", "does not fit"),
            ("int A[1][1] = {{0.5}};", "does not fit"),
            ("double A[1][1] = {{N/2}};", "division of integers"),
            ("double A[2][3] = {{1, 2}};", "[1, 2, 0; 0, 0, 0]"),
            ("double A[][2] = {1, 2, 3};", "[1, 2; 3, 0]"),
            ("double A[1][1] = {{1, 2}};", "more entries"),
            ("#define K 1+2\n#define N 2\nconst int m = 2;\ndouble A[1][N] = {{2*K, 3/m}};", "[4, 1]"),
            (
                "#if 0\ndouble A[1][1] = {{-1}};\n#endif\n/* double A[1][1] = {{2}}; */\ndouble plant[1][1] = {{1}};",
                "[1]",
            ),
            ("#ifndef PLANT_H\n#define PLANT_H\ndouble A[1][1] = {{1}};\n#endif", "[1]"),
            ("#ifdef FAST\ndouble A[1][1] = {{1}};\n#endif", "line 2"),
            ("/* double A[1][1] = {{2}}; */", "no statement"),
            ("std::array<std::array<float, 2>, 1> A = {{{1, 1/2}}};", "[1, 0]"),
            ("std::array<std::array<double, 2>, 2> A = {{{1, 2}}};", "another shape"),
            ("Eigen::Matrix2d A{{1, 2}, {3, 4}};\nstd::cout << A;", "[1, 2; 3, 4]"),
            (
                "double A[1][1] = {{1}};\nint main() {\n double y = 0;\n y += A[0][0];\n printf(\"%g\", A[0][0]); }",
                "[1]",
            ),
            ("const double A[1][1] = {{1}};\nint main() { step(A); }", "[1]"),
            ("double A[1][1] = {{1}};\nint main() { step(A); }", "line 2"),
            ("double A[1][1] = {{1}};\nvoid f() { double &r = A[0][0];\n r = 2; }", "line 3"),
        ],
    );
    let loaded = read_named("h", "\ndouble A[1][2] = {{-1/2, 010}};", "typed").unwrap();
    assert_eq!(
        loaded.notes,
        ["line 2: `-1/2` is a division of integers in C, which gives 0", "line 2: `010` is octal in C"]
    );
}

#[test]
fn python_has_its_operators_and_shares_its_arrays() {
    check_files(
        "py",
        &[
            ("A = [[1 -2, -1//2], [2**3**2, 0x10]]", "[-1, -1; 512, 16]"),
            ("A = [[2^3]]", "exclusive or"),
            ("A = 2*[[1]]", "list is no matrix"),
            ("k = 2\ndef plant(m):\n    A = np.array([[k, 1], [0, m]]).T\n    return A", "[2, 0; 1, m]"),
            ("k, c = sp.symbols('k c')\nA = sp.Matrix([[-k, sp.Rational(1, 3)]])", "[-k, 1/3]"),
            ("'''\nA = [[1]]\n'''\nM = [[2]]", "[2]"),
            ("A = np.array([[1.0]])\nprint(np.linalg.eigvals(A), A.shape)\nx = A @ x\nx[0] = 1", "[1]"),
            ("A = np.array([[1.0]])\ndef run(A, x):\n    x += A @ x\nrun(A, y)", "[1]"),
            ("A = np.array([[1.0]])\nB = A.T\nB[0, 0] = 2", "line 3"),
            ("A = np.array([[1.0]])\nnp.fill_diagonal(A, 0)", "line 2"),
            ("def f():\n    A[0][0] = 2\nA = [[1]]\nf()", "line 2"),
            ("row = [1]\nA = [row]\nrow[0] = 2", "line 3"),
            ("if fast:\n    A = [[1]]", "condition"),
        ],
    );
}

#[test]
fn matlab_has_its_spaces_and_blocks() {
    check_files(
        "m",
        &[
            ("k = 2; m = 4;\nA = [0 1; -k/m -2^2]';\nk = 3;", "[0, -1/2; 1, -4]"),
            ("A = [[1, 2], [3, 4]];", "[1, 2, 3, 4]"),
            ("K = [1; 2]; A = [K, -K; 2^3^2 j]/2;", "[1/2, -1/2; 1, -1; 32, 1/2*i]"),
            ("function A = plant(k)\nA = [0 1; -k 0];\nend", "[0, 1; -k, 0]"),
            ("M = [1 2; 3 4];\nN = 2*M;\nB = M; B(1) = 0;\nhold on", "[1, 2; 3, 4]"),
            ("M = [1 2; 3 4];\nM(1) = 0;\nN = [1 0; 0 1];", "several"),
            ("n = 2;\nA = [-1 0; 0 -1];\nA(2, n:end) = 5;", "line 3"),
            ("A = [1 2];\nload plant.mat", "line 2"),
            ("A = [1 2];\ntune_gains", "line 2"),
            ("A = int8([1 2.5]);", "does not fit"),
            ("A = [1e-400];", "beyond the range"),
            ("(* plant *)\nA = {{2 a, 1}};", "[2*a, 1]"),
        ],
    );
}

#[test]
fn julia_has_its_coefficients_and_types() {
    check_files(
        "jl",
        &[
            ("k = 3\nA = [1/2k 2k^2; 1//2 2^3^2]", "[1/6, 18; 1/2, 512]"),
            ("A = [[1, 2] [3, 4]]", "[1, 3; 2, 4]"),
            ("A = [[1, 2], [3, 4]]", "vector of vectors"),
            ("M = ZZ[2 4; 6 8]", "[2, 4; 6, 8]"),
            ("A = [10^19 1]", "does not fit"),
            ("A = Rational{Int}[0.1 1]", "is a float"),
            ("A = [1 2]\neigvals(A' * A)\nB = 2 * A\nB[1] = 0", "[1, 2]"),
            ("A = [1 2]\nlmul!(2, A)", "line 2"),
            ("A = [1 2]\nv = vec(A)\nv .= 0", "line 3"),
        ],
    );
    assert_all_read_as(
        "[-1, 0; 0, 2]",
        &[
            "sparse([1, 2], [1, 2], [-1.0, 2.0], 2, 2)",
            "Diagonal([-1.0, 2.0])",
            "2×2 SparseMatrixCSC{Float64, Int64} with 2 stored entries:\n -1.0   ⋅ \n   ⋅   2.0",
        ],
    );
    assert_all_refused(&[("sparse([1, 1], [1, 1], [1, 2], 2, 2)", "twice")]);
}

/// Each case is what follows the definition of `[1, 2; 3, 4]`.
fn check_sequels(extension: &str, definition: &str, harmless: &[&str], changing: &[&str]) {
    let cases = harmless.iter().map(|text| (text, "[1, 2; 3, 4]"));
    let cases = cases.chain(changing.iter().map(|text| (text, "more than one value")));
    let cases: Vec<_> = cases.map(|(text, want)| (format!("{definition}\n{text}"), want)).collect();
    check_files(extension, &cases.iter().map(|(text, want)| (text.as_str(), *want)).collect::<Vec<_>>());
}

#[test]
fn a_cleared_name_loses_its_value() {
    check_files(
        "m",
        &[
            ("k=2;\nsyms k\nA=[-1 0;0 -k];", "[-1, 0; 0, -k]"),
            ("k=2;\nclear\nsyms k\nA=[k 1];\nk=3;", "[k, 1]"),
            ("k=2;\nsyms x(k)\nA=[-k 1];", "[-k, 1]"),
            ("i=2;clear i\nA=[i 1];", "[i, 1]"),
            ("k1=2; m=3; clear k*\nA=[k1 m];", "[k1, 3]"),
            ("k=2; m=3; clearvars -except m\nA=[k m];", "[k, 3]"),
            ("clear; clc\nsyms k\nk=2; K=[k 1];\nA=[K; K];\nclear k K", "[2, 1; 2, 1]"),
            ("k=2;\nif x, clear('k'), end\nA=[k 1];", "line 2"),
            ("k=2;\nclear -regexp ^k\nA=[k 1];", "line 2"),
            ("syms i\nA=[i 1];", "not read"),
        ],
    );
    check_files("txt", &[("k=2;\nsyms k\nA=[-1 0;0 -k];", "[-1, 0; 0, -k]")]);
    check_files("wl", &[("k=2;Clear[\"Global`*\"];A={{k,2}};", "[k, 2]"), ("ClearAll[A,k];k=3;A={{k,2}};", "[3, 2]")]);
}

#[test]
fn members_are_matched_and_scopes_do_not_leak() {
    check_files(
        "cpp",
        &[
            ("namespace p{double A[1][1]={{1}};}\nint main(){p::A[0][0]=9;}", "line 2"),
            ("struct P{double A[1][1]={{1}};} p;\nint main(){p.A[0][0]=9;}", "line 2"),
            ("struct P{double A[1][1]={{1}};};\nvoid f(P*p){p->A[0][0]=9;}", "line 2"),
            ("namespace a{const double k=2;}\nconst double A[1][1]={{k}};", "another scope"),
            ("namespace a{const double k=2; struct P{double A[1][1]={{k}};};}", "[2]"),
            ("int main(){double k=2;\ndouble&r{k}; r=3;\ndouble A[1][1]={{k}};}", "line 2"),
        ],
    );
    let plant = "class P:\n    def __init__(self):\n        self.A=np.array([[1,2]])\n        self.At=self.A.T\n";
    check_files(
        "py",
        &[
            (plant, "[1, 2]"),
            (&format!("{plant}p=P()\np.A[0,0]=9"), "line 6"),
            ("class P:\n    A=[[1,2]]\nP.A[0][0]=9", "line 3"),
            ("class P:\n    k=2\nfrom params import k\nA=[[k,0]]", "another scope"),
            ("k=2\nfrom params import (m, k)\nA=[[k,0]]", "line 2"),
            ("from math import sqrt\nA=[[sqrt(4),0]]", "[2, 0]"),
        ],
    );
    check_files(
        "jl",
        &[("module P\nA=[1 2]\nend\nP.A[1,1]=9", "line 4"), ("module M\nk=2\nend\nA=[k 0]", "another scope")],
    );
}

#[test]
fn later_statements_of_python_are_judged_by_what_they_reach() {
    check_sequels(
        "py",
        "import numpy as np\nA = np.array([[1., 2], [3, 4]])",
        &[
            "from scipy.linalg import solve_continuous_are, hessenberg as h\nP=solve_continuous_are(A,B,Q,R)\nh(A)",
            "from scipy.signal import place_poles\nK=place_poles(A,B,p)",
            "import control as co\nK=co.acker(A,B,p)\nco.gram(A)",
            "print(A.round(2))\nax.imshow(A)\nnp.count_nonzero(A)",
            "import pandas as pd\npd.DataFrame(A).to_csv('a.csv')",
            "def f(t,x,A):\n    return A@x\ns=solve_ivp(f,span,x0,args=(A,))",
            "def f(M):\n    X=M.copy()\n    X[0,0]=9\nf(A)",
            "def get():\n    return A\nprint(get())",
            "def sim(M,x):\n    return M@x\nX=sim(A,x0)\nX[0]=1",
            "class S:\n    def __init__(self,M):\n        self.M=M\ns=S(A)",
            "s+=A[i,j]",
            "x=np.transpose(A)@x\nx[0]=1",
        ],
        &[
            "from plant import A",
            "class S:\n    def __init__(self,M):\n        self.M=M\ns=S(A)\ns.M[0,0]=9",
            "print([r.fill(0) for r in A])",
            "i=slice(2)\nB=A[i,i]\nB*=2",
            "s=signal.StateSpace(A,B,C,D)\ns.A[0,0]=9",
            "def call(g,M):\n    g(M)\ndef f(X):\n    X[0,0]=9\ncall(f,A)",
            "def get(): return A\nB=get(); B[0,0]=9",
            "class P:\n    def get(self):\n        return A\np=P()\nB=p.get()\nB[0,0]=9",
            "def same(M):\n    return M\nsame(A).fill(0)",
            "for r in list(A): r*=2",
            "r,s=tuple(A)\nr[0]=9",
            "d={'A':A}; e=d.copy(); e['A'][0,0]=9",
            "np.transpose(A).fill(0)",
            "(A.T).fill(0)",
            "B=np.array(A,copy=False); B[0,0]=9",
            "A.dot(A.copy(),A)",
            "def f(t,x,M):\n    M[0,0]=t\nsolve_ivp(f,span,x0,args=(A,))",
        ],
    );
}

#[test]
fn later_statements_of_other_languages_are_judged_by_what_they_reach() {
    check_sequels(
        "jl",
        "A = [1 2; 3 4]",
        &[
            "P=lyap(A,Q); P[1,1]=0",
            "M=[A B]\nM[1,1]=0",
            "function f!(dx,x,M,t)\n dx.=M*x\nend\np=ODEProblem(f!,x0,ts,A)",
            "f(X)=tr(X)\nforeach(f,(A,))",
        ],
        &[
            "get()=A\nB=get()\nB[1,1]=9",
            "function g()\n A\nend\nB=g()\nB[1,1]=9",
            "function f(X)\n X.=0\nend\nbroadcast(f,[A])",
            "f(X)=fill!(X,0)\nforeach(f,(A,))",
            "d=Dict(:A=>A)\ne=copy(d)\ne[:A][1,1]=9",
            "Main.A[1,1]=9",
            "call(g,M)=g(M,0)\ncall(fill!,A)",
            "f!(X)=fill!(X,0)\nf!(A)",
            "same(X)=X\nB=same(A)\nB[1]=9",
        ],
    );
    check_sequels(
        "cpp",
        "double A[2][2]={{1,2},{3,4}};",
        &["void loop(){Serial.println(A[0][0]); setTarget(A[0][1]);}", "void f(S*s){s->A[0][0]=1;}"],
        &[
            "double*g(void){return A[0];}\nint main(){double*p=g();p[0]=9;}",
            "double&g(){return A[0][0];}\nint main(){g()=9;}",
            "int main(){double*p{A[0]}; p[0]=9;}",
            "struct R{double&r; R(double&x):r(x){}};\nint main(){R q(A[0][0]); q.r=9;}",
            "int main(){std::swap(A[0][0],A[1][1]);}",
            "void bump(double&x);\nint main(){bump(A[0][0]);}",
            "void bump(double&x){x=9;}\nint main(){bump(A[0][0]);}",
        ],
    );
    check_sequels(
        "m",
        "clear; clc\nA = [1 2; 3 4];",
        &["pkg load control", "load data.mat t y", "load('d.mat', 't')", "sgrid\nnexttile\nans", "syms s\ns"],
        &["load data.mat t A", "load data.mat A*", "clear A", "clear all"],
    );
    check_sequels("R", "A <- rbind(c(1, 2), c(3, 4))", &[], &["A %<>% t"]);
    check_files("m", &[("if 0\ndisp end\nA=[1 2];\nend", "condition"), ("while 1, break end\nA=[1 2];", "[1, 2]")]);
}

#[test]
fn r_fills_by_columns() {
    check_files(
        "R",
        &[
            ("L <- matrix(c(0, 0.5, 3, 010), nrow = 2)", "[0, 3; 1/2, 10]"),
            (
                "A = matrix(c(1, 2, 3, -2^2), ncol = 2, byrow = TRUE,\n dimnames = list(c('a', 'b'), NULL))",
                "[1, 2; 3, -4]",
            ),
            ("A <- rbind(c(1, 2), c(3, 4))\nB <- A\nB[1, 1] <- 0", "[1, 2; 3, 4]"),
            ("A <- cbind(c(1, 2), c(3, 4))", "[1, 3; 2, 4]"),
            ("A <- matrix(c(1, 2), 2, 2)", "repeat"),
            ("A <- matrix(c(1, 2), 2)\ndiag(A) <- 0", "line 2"),
            ("if (FALSE)\n  A <- matrix(c(1, 2), 2)", "computation"),
        ],
    );
}

#[test]
fn mathematica_multiplies_across_spaces() {
    check_files(
        "txt",
        &[
            ("{{2 a, 1 -2}, {1/2 a, 2^3^2}}", "[2*a, 1-2; 1/2*a, 2^(3^2)]"),
            ("{{1 2}, {3 4}}", "product in Mathematica"),
            ("A = {{1, 2}};\nA[[1, 1]] = 5;", "line 2"),
            ("A = {{1, 2}};\nAppendTo[A, {3, 4}];", "line 2"),
            ("{{1e-1, 2 a}}", "some languages"),
        ],
    );
}

#[test]
fn latex_is_read_as_it_is_printed() {
    let read =
        |entries: &str| Content::parse(&Context::new(), &format!("\\begin{{pmatrix}} {entries} \\end{{pmatrix}}"));
    check(
        &[
            (
                "\\frac12 & \\left(\\frac{3}{2}\\right)^2 \\\\[2pt] {-1} & 2 \\times 10^{-1} % & 5\n",
                "[1/2, 9/4; -1, 1/5]",
            ),
            ("2 k_1 & \\omega^2 m", "[2*k_1, omega^(2)*m]"),
            ("\\frac{3}{2}^2", "two ways"),
            ("2^10", "two ways"),
            ("2\\frac{1}{2}", "two ways"),
            ("1/2a", "two ways"),
            ("2{a+b}", "two ways"),
            ("\\sqrt[3]{8}", "not understood"),
            ("1 & \\cdots", "not understood"),
        ],
        read,
    );
    assert_all_refused(&[("\\begin{vmatrix} 1 \\end{vmatrix}", "determinant")]);
}

#[test]
fn text_without_a_language_must_mean_one_thing() {
    assert_all_refused(&[
        ("A = [[1//2, 1], [1, 2]]", "Python"),
        ("A = [[2^3, 1], [1, 2]]", "Python"),
        ("A = [[1 -2, 3], [4 -5, 6]]", "some languages"),
        ("A = [1 -2, 3]", "Python"),
        ("A = [1 9%4\n3 4]", "remainder"),
        ("A = [[1 2] [3 4]]", "blocks"),
        ("A = [[1\n2]; [3\n4]]", "blocks"),
        ("k = 6;\nif 0, A = 7; end\nA = [1 2];", "more than one value"),
        ("A = [[1, 2]]\nA.reverse()", "line 2"),
        ("A = [1 2; 3 4]\nfill!(A, 0)", "line 2"),
        ("if 0\nA = [1 2; 3 4];\nend", "condition"),
        ("import numpy\nA <- c(1, 2)", "Python or R"),
        (">>> A = np.array([[1, 2]])\n>>> A.sort()", "line 2"),
    ]);
    assert_all_read_as(
        "[0, 1; -2, 0]",
        &["k = 2;\nA = [0 1; -k 0];", "Matrix for plant 3\nA = [0 1; -2 0];\neig(A)", "k = 2\nA = [[0, 1], [-k, 0]]"],
    );
}

#[test]
fn the_binary_reading_rounds_as_the_language_does() {
    let (double, single) = ("[3602879701896397/36028797018963968]", "[13421773/134217728]");
    for (extension, text, want) in [
        ("c", "double A[1][1] = {{0.1}};", double),
        ("c", "float A[1][1] = {{0.1}};", single),
        ("c", "double A[1][1] = {{0.1f}};", single),
        ("h", "typedef float real;\nreal A[1][1] = {{0.1}};", single),
        ("c", "long double A[1][1] = {{0.1L}};", "binary format"),
        ("m", "A = [1/10];", double),
        ("m", "A = single([0.1]);", single),
        ("m", "A = [0.1 + 0.2 - 0.3];", "[1/18014398509481984]"),
        ("m", "A = [0.1^3];", "last bits"),
        ("py", "A = np.array([[0.1]], dtype=np.float32)", single),
        ("jl", "A = [1//10]", "[1/10]"),
        ("txt", "A = [0.1];", double),
    ] {
        check(&[(text, want)], |text| Ok(read_named(extension, text, "binary")?.matrix));
    }
}

#[test]
fn numpy_keeps_an_integer_as_an_object_only_beyond_64_bits() {
    let cases = [
        ("A = 2*np.array([[6, 2**62]])", "does not fit"),
        ("A = 2*np.array([[6, 4611686018427387904]])", "does not fit"),
        ("A = 2*np.array([[6, 2**64]])", "[12, 36893488147419103232]"),
    ];
    for floats in ["typed", "binary"] {
        check(&cases, |text| Ok(read_named("py", text, floats)?.matrix));
    }
}

#[test]
fn an_argument_may_be_in_any_language() {
    for text in [
        "den = [1 3 2];",
        "np.array([1, 3, 2])",
        "{1, 3, 2}",
        "c(1, 3, 2)",
        "\\begin{bmatrix} 1 & 3 & 2 \\end{bmatrix}",
    ] {
        assert_eq!(text.parse::<Polynomial>(), "s^2 + 3s + 2".parse(), "{text}");
    }
    assert_eq!("np.array([[1 -2, 3]])".parse::<Matrix>(), "[-1 3]".parse());
}

#[test]
fn a_vector_that_numpy_wrapped_is_one_row() {
    let line = "1.00000000e+00 2.00000000e+00 3.00000000e+00 4.00000000e+00";
    assert_eq!(shown(format!("[{line}\n 5.00000000e+00]"), &[]), "[1, 2, 3, 4, 5]");
    assert!(notes(format!("[{line}\n {line}]")).contains("one row"));
    assert!(notes(format!("[{line}\n {line}\n {line}\n {line}]")).contains("square"));
    assert_eq!(shown("[1 2 3\n 4 5 6]", &[]), "[1, 2, 3; 4, 5, 6]");
}

#[test]
fn short_scripts_that_grow_without_bound_are_refused() {
    let doubling =
        |first: &str, next: fn(usize) -> String| (1..60).map(next).fold(first.to_owned(), |text, line| text + &line);
    for (extension, text) in [
        ("c", doubling("#define M0 1\n", |n| format!("#define M{n} M{0}+M{0}\n", n - 1)) + "double A[1] = {M59};"),
        ("m", doubling("k0 = x;\n", |n| format!("k{n} = k{0}*k{0};\n", n - 1)) + "A = [k59];"),
        ("c", "double A[90000][90000] = {{1}};".to_owned()),
        ("py", format!("A = [[{}1]]", "-".repeat(100_000))),
    ] {
        let read = move || read_named(extension, &text, "typed").unwrap_err();
        let error = std::thread::Builder::new().stack_size(512 << 10).spawn(read).unwrap().join().unwrap();
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    }
}
