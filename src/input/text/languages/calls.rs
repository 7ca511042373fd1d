//! What the functions of each language's libraries do to their arguments. One that is not listed may change them.

use super::Language::{self, C, Julia, Mathematica, Matlab, Python, R};
use super::lexer::Token;
use super::statements::command;

#[derive(Clone, Copy)]
pub(super) enum Call {
    /// It leaves the argument alone, and its result shares nothing with it.
    Reads,
    /// Its result is a shallow copy.
    Copies,
    /// Its result may be a view of the argument.
    Shares,
    /// Its result may be a container that holds the argument, or views of its rows.
    Holds,
    /// It hands the argument to the function that is its first argument.
    Applies,
    Changes,
}

const READING: &str = "print println printf fprintf snprintf puts pprint display show repr str format len size length \
    sizeof type isinstance assert float int range deepcopy array eig eigs eigh eigvals eigvalsh eigen det inv pinv \
    solve svd svdvals norm cond rank matrix_rank expm logm schur poly roots kron block hstack vstack allclose \
    array_equal save savetxt savez savemat zeros_like ones_like zeros ones eye ss StateSpace tf lqr dlqr place ctrb \
    obsv lyap dlyap care dare c2d Matrix latex fabs pow acker lqe dlqe solve_continuous_are solve_discrete_are \
    solve_continuous_lyapunov solve_discrete_lyapunov solve_lyapunov solve_sylvester place_poles cont2discrete ss2tf \
    lsim qr lu cholesky lstsq slogdet null_space sqrtm block_diag bmat column_stack array2string array_str array_repr \
    array_equiv isclose count_nonzero nonzero argwhere where shape ndim empty_like full_like tril triu tile repeat \
    roll delete cov corrcoef tensordot inner vdot cross iscomplexobj isrealobj assert_allclose assert_array_equal \
    assert_almost_equal assert_array_almost_equal imshow matshow spy plot semilogx semilogy loglog scatter pcolor \
    pcolormesh contour contourf heatmap dump dumps tabulate mmwrite debug info warning tensor complex bool id join \
    hessenberg";
/// NumPy takes a further argument of these for the place of the result.
const READING_FIRST: &str = "abs absolute sqrt exp log log10 sin cos tan tanh sum prod mean std var median amax amin \
    argmax argmin cumsum trace any all isfinite isnan isinf isreal sign square floor ceil clip negative angle \
    concatenate stack multi_dot write writerows";
const READING_TWO: &str = "dot matmul outer add subtract multiply divide power maximum minimum";
const SHARING: &str = "asarray asmatrix matrix transpose reshape ravel view squeeze diag diagonal real imag \
    matrix_power asanyarray ascontiguousarray asfortranarray atleast_1d atleast_2d swapaxes expand_dims flip fliplr \
    flipud rot90 from_numpy as_tensor DataFrame csr_matrix csc_matrix coo_matrix csr_array csc_array einsum diff";
const HOLDING: &str = "list tuple sorted dict enumerate zip reversed iter";
const APPLYING: &str = "map foreach broadcast mapreduce mapslices filter solve_ivp odeint solve_bvp quad quad_vec \
    fsolve root minimize least_squares";
/// Modules whose functions only read, unless they are told to overwrite.
const READING_MODULES: &str = "linalg la LA signal control ct ctrl plt pyplot seaborn sympy math cmath cvxpy lindec";
const LIBRARIES: &str = "numpy scipy sympy math cmath control pylab matplotlib seaborn pandas torch jax tensorflow cupy \
    autograd mpmath fractions decimal copy pprint tabulate json pickle cvxpy casadi sage lindec";
const READING_METHODS: &str = "tolist flatten sum mean max min trace any all item dot det inv rank eigenvals \
    eigenvects charpoly subs rows cols size norm determinant inverse eigenvalues index count std var prod cumsum \
    argmax argmin argsort nonzero clip tobytes tofile toarray todense to_csv to_excel to_latex to_string to_markdown \
    describe evalf exp rref nullspace jordan_form diagonalize is_diagonalizable to_discrete to_tf to_zpk bode freqresp";
/// Julia's functions whose result shares nothing with their arguments.
const JULIA_READING: &str = "size length eig eigvals eigvecs eigen inv pinv det logdet rank norm opnorm cond tr exp log \
    sqrt abs svd svdvals schur qr lu nullspace kron lyap sylvester lyapc lyapd dlyap are care dare arec ared lqr dlqr \
    kalman place ctrb obsv print println display string repr deepcopy similar zero one isposdef issymmetric isapprox";
const JULIA_COPYING: &str = "copy collect Matrix Array hcat vcat hvcat sum maximum minimum";
/// MATLAB's commands that take no argument. Any other lone name may be a script.
const COMMANDS: &str = "clear clearvars clc clf cla close figure grid hold axis box legend colorbar drawnow shg \
    format tic toc pause who whos beep return break continue else otherwise try catch do unwind_protect \
    unwind_protect_cleanup ans sgrid zgrid ngrid nexttile tiledlayout subplot axes gca gcf colormap zoom pan rotate3d \
    datacursormode brush camlight snapnow refresh controlSystemDesigner controlSystemTuner linearSystemAnalyzer \
    modelReducer pidTuner pidtool sisotool rltool ltiview systemIdentification simulink diary echo more warning rng \
    home pwd ls dir ver version date clock now cputime save workspace commandwindow syms pi eps true false";

pub(super) fn lists(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|word| word == name)
}

/// A word after which a bracket is neither a call nor an index.
pub(super) fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "if" | "elif"
            | "elseif"
            | "else"
            | "for"
            | "while"
            | "switch"
            | "do"
            | "case"
            | "return"
            | "in"
            | "and"
            | "or"
            | "not"
    )
}

pub(super) fn is_library(path: &str) -> bool {
    lists(LIBRARIES, path.split('.').next().unwrap_or(path))
}

/// Whether a function of C++ is likely, by its name, to take a number by reference.
pub(super) fn takes_reference(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let starts = ["exchange", "tie", "ref", "get", "read", "load", "from_chars"];
    starts.iter().any(|start| name.starts_with(start)) || name.contains("swap") || name == "param"
}

/// What the function `path` of C, Python or Julia does to its argument at `place`, counted from 0. A method's path
/// has at least a dot before its name.
pub(super) fn function(language: Language, path: &str, place: usize) -> Call {
    let mut parts = path.rsplit(['.', ':']);
    let (name, module) = (parts.next().unwrap_or(path), parts.next());
    let is_method = module.is_some_and(|module| module != "np" && !is_library(path));
    let reading_module = module.is_some_and(|module| lists(READING_MODULES, module)) || path.starts_with("control.");
    match name {
        super::lexer::INTERPOLATION => Call::Reads,
        "memcpy" | "memmove" if place == 1 => Call::Reads,
        // The routines of a C library often work in place, whatever their names.
        _ if language == C => {
            if lists("printf fprintf snprintf print println sizeof assert fabs abs sqrt exp log pow sin cos tan", name)
            {
                Call::Reads
            } else {
                Call::Changes
            }
        }
        _ if lists(SHARING, name) => Call::Shares,
        _ if lists(HOLDING, name) => Call::Holds,
        _ if lists(APPLYING, name) => Call::Applies,
        // Julia's convention is that a function which changes an argument has a name that ends in `!`.
        "mul!" if place > 0 => Call::Reads,
        _ if language == Julia && name.ends_with('!') => Call::Changes,
        _ if language == Julia && lists(JULIA_READING, name) => Call::Reads,
        _ if language == Julia && lists(JULIA_COPYING, name) => Call::Copies,
        _ if language == Julia => Call::Holds,
        "max" | "min" | "sum" if module.is_none() => Call::Shares,
        "StateSpace" | "lti" | "dlti" if module == Some("signal") => Call::Shares,
        "copy" | "max" | "min" if place == 0 => Call::Copies,
        // NumPy may return an array of integers itself.
        "round" | "around" if place == 0 => Call::Shares,
        "sort" | "append" | "insert" if module.is_some() && !is_method => Call::Reads,
        _ if lists(READING_TWO, name) && place + usize::from(is_method) < 2 && (name == "dot" || !is_method) => {
            Call::Reads
        }
        _ if lists(READING, name) || reading_module || (place == 0 && lists(READING_FIRST, name)) => Call::Reads,
        _ => Call::Changes,
    }
}

/// What a method does to its object.
pub(super) fn method(name: &str) -> Call {
    match name {
        "copy" => Call::Copies,
        "astype" | "conj" | "conjugate" | "round" | "data" | "to_numpy" | "head" => Call::Shares,
        _ if lists(SHARING, name) => Call::Shares,
        _ if lists(READING_METHODS, name) => Call::Reads,
        _ => Call::Changes,
    }
}

/// Whether a function assigns to its argument, in a language that otherwise passes values.
pub(super) fn assigns_argument(language: Language, name: &str) -> bool {
    let assigning = "Set SetDelayed Unset AppendTo PrependTo AddTo SubtractFrom TimesBy DivideBy ApplyTo \
        Increment Decrement PreIncrement PreDecrement";
    (language == Mathematica && lists(assigning, name)) || (language == R && lists("fix setattr", name))
}

/// Whether a statement may change variables that it does not name.
pub(super) fn changes_any<'a>(language: Language, tokens: &[Token<'a>], is_variable: impl Fn(&'a str) -> bool) -> bool {
    let anywhere = match language {
        Matlab => "eval evalc evalin assignin run source",
        Python => "exec eval globals locals vars setattr",
        Julia => "eval include include_string load",
        R => "assign eval source load attach list2env",
        Mathematica => "Get ToExpression",
        C => return false,
    };
    let is_called = |at: usize| {
        let before = at.checked_sub(1).map(|at| tokens[at].text);
        before.is_none_or(|before| before == "@") || tokens.get(at + 1).is_some_and(Token::opens)
    };
    let is_listed = |at: usize| tokens[at].is_name() && is_called(at) && lists(anywhere, tokens[at].text);
    // With a target, MATLAB's `load` returns a structure.
    let loads = |at: usize| tokens[at].text == "load" && (at == 0 || tokens[at - 1].text != "=");
    let is_script = |name: &'a str| !name.contains('.') && !lists(COMMANDS, name) && !is_variable(name);
    match (language, tokens) {
        (Matlab, [only]) if only.is_name() => is_script(only.text),
        (Python, [Token { text: "from", .. }, module, _, Token { text: "*", .. }]) => !is_library(module.text),
        // The words of `pkg load control` are no calls.
        (Matlab, _) => (0..command(tokens).map_or(tokens.len(), |at| at + 1)).any(|at| is_listed(at) || loads(at)),
        _ => (0..tokens.len()).any(is_listed),
    }
}
