//! Scripts, literals and displays of other programs.

use crate::{assert_all_read_as, assert_all_refused, notes, shown};

const WANT: &str = "[-1/10, 2; 1250, 1/4]";

#[test]
fn scripts_and_literals() {
    assert_all_read_as(
        WANT,
        &[
            "% plant\nclear; clc\nB = [1; 0];\nA = [-0.1 2 % it's [one\n 1250 ...\n 1/4];\nC = eye(2), disp('A = [1]')",
            "%{\nA = [1 2; 3 4];\n%}\nfunction A = plant()\nA = [-0.1 2; 1250 0.25];\nend",
            "Ts = 0.1; sys.A = [-0.1 2; 1250 0.25]; [V, D] = eig(sys.A);",
            "import numpy as np\nstate = np.array([[-0.1, 2],  # one\n  [1250, 0.25]], dtype=np.float64)\nprint(state)",
            "const A = Rational{Int64}[-1//10 2; 1250 1//4]",
            "julia> A = [-0.1 2; 1250 0.25]\n2×2 Matrix{Float64}:\n   -0.1  2.0\n 1250.0  0.25",
            ">> A = [-0.1 2; 1250 0.25]\n\nA =\n\n   1.0e+03 *\n\n   -0.0001    0.0020\n    1.2500    0.0003\n>> ",
            "Out[3]: \narray([[-1.00e-01,  2.00e+00],\n       [ 1.25e+03,  2.50e-01]], dtype=float32)",
            "Out[1]= {{-1/10, 2}, {1.25*^3, 1/4}}",
            "static const double A[2][2] = {\n {-0.1, 2},\n {1250, 0.25},\n};",
            "A := Matrix(2, 2, [[-1/10, 2], [1250, 1/4]]);",
            "(%o1) matrix([-1/10, 2], [1250, 1/4])",
            "sage: matrix(QQ, [[-1/10, 2], [1250, 1/4]])",
            "[-1/10     2]\n\n[ 1250   1/4]",
            "A =\n \n[-1/10,   2]\n[ 1250, 1/4]",
            "Plant 3\n```matlab\n[-0.1 2; 1250 0.25]\n```",
            "[-0.1, 2],\n[1250, 0.25]",
            "%1 = [-1/10, 2; 1250, 1/4]",
            "// plant\ndouble A[2][2] = {{-0.1, 2}, // x1\n {1250, 0.25}};",
            "A = @SMatrix [-0.1 2; 1250 0.25]",
            "Matrix([[-0.1, 2], [1250, 0.25]], storage = rectangular)",
            "```json\n// exported\n{\"A\": [[-0.1, 2], [1250, 0.25]]}\n```",
            "name: pump\nA: [[-0.1, 2], [1250, 0.25]]",
            "A = \"[-0.1, 2; 1250, 0.25]\"",
            "{\"matrix\": [[\"-1/10\", \"2\"], [\"1250\", \"1/4\"]], \"note\": \"a \\\"[\"}",
            "{\"columns\":[0,1],\"index\":[0,1],\"data\":[[-0.1,2.0],[1250.0,0.25]]}",
            "{\"plant\": {\"K\": [[1, 0], [0, 1]], \"A\": [[-0.1, 2], [1250, 0.25]], \"E\": null}}",
            "$$A = \\begin{bmatrix} -\\frac{1}{10} & 2 \\\\\n 1.25 \\cdot 10^{3} & 0.25 \\\\ \\end{bmatrix}$$",
        ],
    );
    let complex = ["{{1 + 2 I, -I}}", "Matrix([[1 + 2*I, -I]])", "matrix([1+2*%i, -%i])", "[[(1+2j), -1j]]"];
    assert_all_read_as("[1+2*i, -i]", &complex);
}

#[test]
fn displays() {
    assert_all_read_as(
        WANT,
        &[
            "A =\n\n   1.0e+02 *\n\n   -0.0010    0.0200\n   12.5000    0.0025\n",
            "A =\n Column 1:\n\n -0.1\n 1250\n\n Column 2:\n\n 2\n 0.25\n\nB =\n\n 1\n 0\n",
            "ans =\n\n  2×2 single matrix\n\n  -0.1 2\n 1250 0.25",
            "sys =\n  A = \n        x1    x2\n   x1  -0.1     2\n   x2  1250  0.25\n \n  B = \n       u1\n   x1   1\n   x2   0\n\nContinuous-time model.",
            "S =\n\nCompressed Column Sparse (rows = 2, cols = 2, nnz = 4 [100%])\n\n  (1, 1) -> -0.1000\n  (2, 1) -> 1250\n  (1, 2) -> 2\n  (2, 2) -> 0.2500",
            "A =\n-0.1,2\n1250,25%",
            ">> A = B'\nA =\n -0.1 2\n 1250 0.25",
        ],
    );
    assert_all_read_as(
        "[1, 0; 0, 2]",
        &["2×2 Diagonal{Int64, Vector{Int64}}:\n 1  ⋅\n ⋅  2", "D =\n\nDiagonal Matrix\n\n 1 0\n 0 2"],
    );
    assert_all_read_as("[1+2*i, -1/2*i]", &["Z =\n\n   1.0000 + 2.0000i        0 - 0.5000i"]);
    assert_all_read_as("[1, 2, 3; 4, 5, 6]", &["  Columns 1 through 2\n 1 2\n 4 5\n  Column 3\n 3\n 6"]);
}

#[test]
fn rounded_displays_get_a_warning() {
    for text in [
        "A =\n 0.3333 1",
        "    0.3333    1.0000",
        "1×2 Matrix{Float64}:\n 0.333333 1.0",
        "[[0.33333333 1.        ]]",
        "array([[0.33333333, 1.]])",
    ] {
        assert!(notes(text).contains("rounded"), "{text}");
    }
    for text in ["0.3333,1", "A = [0.3333 1];", "A =\n 1 2", "[[0.3333, 1]]", "A =\n 0.333333333333333 1"] {
        assert_eq!(notes(text), "", "{text}");
    }
}

#[test]
fn nothing_is_computed_or_guessed() {
    assert_all_refused(&[
        ("A = [1 2; 3 4];\nA(1, 2) = 5;", "more than one value"),
        ("A = [1 2; 3 4]; for k = 1:2, A(k, k) = 0; end", "more than one value"),
        ("A = np.array([[1, 2], [3, 4]])\nA *= 2", "more than one value"),
        ("A = JordanBlockMatrix([[1, 2], [3, 4]])", "computation"),
        ("A = Integrals[0]", "computation"),
        ("A = np.array([[0.5]], dtype=int)", "does not fit"),
        ("A = 2*[1 2; 3 4];", "computation"),
        ("A = [1 2; 3 4]';", "follows the matrix"),
        ("A = [1 2; 3 4]/3;", "follows the matrix"),
        ("A = matrix(QQ, 2, 2, [1, 2, 3, 4])", "computation"),
        ("A = Matrix(3, 3, [[1, 2], [3, 4]])", "computation"),
        ("k = rand();\nA = [0 1; -k 0];", "`k`"),
        ("P = [1 2; 3 4]; Q = [1 0; 0 1];", "--variable"),
        ("A = [1 2; 3 4]; E = [1 0; 0 0];", "descriptor"),
        ("A = [1 2; 3 4]; E = diag([1 0]);", "descriptor"),
        ("{\"A\": [[1, 2], [3, 4]], \"E\": [[1, 0], [0, 0]]}", "descriptor"),
        ("{\"A\": [[1, 2], [3, 4]]", "JSON"),
        ("[1 2; 3 4]\n[5 6; 7 8]", "second matrix"),
        ("[[1. 2. ... 8. 9.]\n ...\n [1. 2. ... 8. 9.]]", "truncated"),
        ("array([[1, 2],\n ...,\n [3, 4]])", "truncated"),
        ("9×9 Matrix{Int64}:\n 1 2 … 9\n ⋮   ⋱\n 1 2 … 9", "line"),
        ("3×2 Matrix{Int64}:\n 1 2\n 3 4", "truncated"),
        ("A =\n   (1,1)  5\n   (2,2)  6", "full(A)"),
        ("  Columns 1 through 2\n 1 2\n  Column 4\n 3", "block"),
        ("⎡   √2⎤\n⎢1  ──⎥\n⎢   2 ⎥\n⎣3  4 ⎦", "──"),
        ("2\\begin{pmatrix} 1 & 2 \\end{pmatrix}", "`2`"),
    ]);
    assert_eq!(shown("P = [1 2; 3 4]; Q = [1 0; 0 1];", &[("variable", "Q")]), "[1, 0; 0, 1]");
}

#[test]
fn numpy_s_dots_are_no_continuation() {
    assert_all_refused(&[
        ("[[   0    1]\n [   2    3]\n ...\n [1996 1997]\n [1998 1999]]", "truncated"),
        ("[[1.5e-01 2.5e+02 ... 3.5e+00\n  4.5e+00]\n [1.5e-01 2.5e+02 ... 3.5e+00\n  4.5e+00]]", "truncated"),
        ("[[1.+1.j 2.+1.j ...\n  3.+1.j]\n [1.+1.j 2.+1.j ...\n  3.+1.j]]", "truncated"),
        ("[0.1 0.2 ... 0.8\n 0.9]", "truncated"),
    ]);
    assert_all_read_as("[1, 2; 3, 4]", &["A = [[1 2]; ...\n [3 4]];", "A = [1 2; ... row 1\n ...\n 3 4];"]);
}

#[test]
fn part_of_a_display_is_no_matrix() {
    let rows = "1 2 3 4 5\n".repeat(5);
    assert_all_refused(&[
        (format!("Columns 1 through 5\n{rows}").as_str(), "truncated"),
        (format!("Columns 6 through 10\n{rows}").as_str(), "block"),
        ("Columns 1 through 2\n 1 2\nColumns 3 through 5\n 3 4", "block"),
        ("     [,1] [,2]\n[1,] 1 3\n[2,] 2 4\n [ reached getOption(\"max.print\") -- omitted 3 rows ]", "truncated"),
    ]);
}

#[test]
fn code_is_not_read_against_its_language() {
    assert_all_refused(&[
        ("A = [[1, 2] [3, 4]]", "columns in Julia"),
        ("{{1, 2}, {3, 4}} // Transpose", "follows the matrix"),
        ("{{1, 2}, {3, 4}} // Inverse // MatrixForm", "follows the matrix"),
        ("A = np.array([[2^3, 1], [1, 2]])", "exclusive or"),
        ("A = np.array([[1e-1, 2], [3, 4]], dtype=int)", "is a float"),
        ("A = np.array([[1, 2], [3, 4]], dtype=bool)", "does not fit"),
        ("A = [1 2; 3 4];\nfor k = 1:2 A(k, k) = 0; end", "more than one value"),
    ]);
    assert_all_read_as(
        "[1, 2; 3, 4]",
        &[
            "{{1, 2}, {3, 4}} // MatrixForm",
            "double A[][N] = {{1, 2,}, {3, 4,},};",
            "A = [1 2; 3 4];\nfor k = 1:2 x(k) = 0; end",
        ],
    );
}

#[test]
fn latex_fractions_keep_their_value() {
    assert_all_refused(&[
        ("\\begin{bmatrix} 1/\\frac{1}{2} & 2 \\end{bmatrix}", "braces"),
        ("\\begin{bmatrix} 4^\\tfrac{1}{2} & 2 \\end{bmatrix}", "braces"),
    ]);
    assert_all_read_as("[2, 1/2]", &["\\begin{bmatrix} 4^{\\frac{1}{2}} & \\dfrac {1}{2} \\end{bmatrix}"]);
}
