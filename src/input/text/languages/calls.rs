//! What the functions of each language's libraries do to their arguments. One that is not listed may change them.

use super::Language::{self, C, Julia, Mathematica, Matlab, Python, R};
use super::lexer::Token;

#[derive(Clone, Copy)]
pub(super) enum Call {
    /// It leaves the argument alone, and its result shares nothing with it.
    Reads,
    /// Its result is a shallow copy.
    Copies,
    /// Its result may be a view of the argument.
    Shares,
    Changes,
}

const READING: &str = "print println printf fprintf snprintf puts pprint display show repr str format len size length \
    sizeof type isinstance assert float int range deepcopy array eig eigs eigh eigvals eigvalsh eigen det inv pinv \
    solve svd svdvals norm cond rank matrix_rank expm logm schur poly roots kron block hstack vstack allclose \
    array_equal save savetxt savez savemat zeros_like ones_like zeros ones eye ss StateSpace tf lqr dlqr place ctrb \
    obsv lyap dlyap care dare c2d Matrix latex fabs pow";
/// NumPy takes a further argument of these for the place of the result.
const READING_FIRST: &str = "abs sqrt exp log sin cos tan sum trace round any all isfinite";
const SHARING: &str = "asarray asmatrix matrix transpose reshape ravel view squeeze diag diagonal real imag enumerate \
    zip reversed iter dict matrix_power";
/// Modules whose functions only read, unless they are told to overwrite.
const READING_MODULES: &str = "linalg la LA signal control ct ctrl plt lindec";
const READING_METHODS: &str = "tolist flatten sum mean max min trace any all item dot det inv rank eigenvals \
    eigenvects charpoly subs rows cols size norm determinant inverse eigenvalues index count";
/// MATLAB's commands that take no argument. Any other lone name may be a script.
const COMMANDS: &str = "clear clearvars clc clf cla close figure grid hold axis box legend colorbar drawnow shg \
    format tic toc pause who whos beep return break continue else otherwise try catch do unwind_protect \
    unwind_protect_cleanup";

fn lists(list: &str, name: &str) -> bool {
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

/// What the function `path` of C, Python or Julia does to its argument at `place`, counted from 0.
pub(super) fn function(language: Language, path: &str, place: usize) -> Call {
    let mut parts = path.rsplit(['.', ':']);
    let (name, module) = (parts.next().unwrap_or(path), parts.next().unwrap_or_default());
    match name {
        super::lexer::INTERPOLATION => Call::Reads,
        _ if lists(SHARING, name) && language != C => Call::Shares,
        "copy" | "list" | "tuple" | "sorted" | "max" | "min" if language != C && place == 0 => Call::Copies,
        // Julia's convention is that a function which changes an argument has a name that ends in `!`.
        "mul!" if place > 0 => Call::Reads,
        _ if language == Julia && name.ends_with('!') => Call::Changes,
        "size" | "length" | "eig" | "eigvals" | "eigen" | "inv" | "det" | "rank" | "norm" | "exp"
            if language == Julia =>
        {
            Call::Reads
        }
        _ if language == Julia => Call::Shares,
        "memcpy" | "memmove" if place == 1 => Call::Reads,
        // The routines of a C library often work in place, whatever their names.
        _ if language == C => {
            if lists("printf fprintf snprintf sizeof assert fabs abs sqrt exp log pow sin cos tan", name) {
                Call::Reads
            } else {
                Call::Changes
            }
        }
        "dot" | "matmul" if place < 2 => Call::Reads,
        _ if lists(READING, name) || lists(READING_MODULES, module) || (place == 0 && lists(READING_FIRST, name)) => {
            Call::Reads
        }
        _ => Call::Changes,
    }
}

/// What a method does to its object.
pub(super) fn method(name: &str) -> Call {
    match name {
        "copy" => Call::Copies,
        "astype" | "conj" | "data" => Call::Shares,
        _ if lists(SHARING, name) => Call::Shares,
        _ if lists(READING_METHODS, name) => Call::Reads,
        _ => Call::Changes,
    }
}

/// Whether a function assigns to its argument, in a language that otherwise passes values.
pub(super) fn assigns_argument(language: Language, name: &str) -> bool {
    let assigning = "Set SetDelayed Unset Clear AppendTo PrependTo AddTo SubtractFrom TimesBy DivideBy ApplyTo \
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
    let is_library =
        |module: &str| lists("numpy scipy sympy math control pylab", module.split('.').next().unwrap_or(module));
    match (language, tokens) {
        (Matlab, [only]) if only.is_name() => is_script(only.text),
        (Python, [Token { text: "from", .. }, module, _, Token { text: "*", .. }]) => !is_library(module.text),
        _ => (0..tokens.len()).any(|at| is_listed(at) || (language == Matlab && loads(at))),
    }
}
