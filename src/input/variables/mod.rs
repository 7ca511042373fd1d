//! Chooses the matrix in a file of several variables.

mod beside;

use super::{Import, quoted, within};
use crate::error::{Error, ErrorKind, Result};
use crate::matrix::Matrix;

/// A variable, a field of a structure (`plant.A`) or a sheet, and where its reader finds it again.
pub(super) struct Variable<T> {
    pub(super) name: String,
    /// Rows and columns, or why it cannot be read as a matrix.
    pub(super) shape: Result<(usize, usize)>,
    pub(super) place: T,
}

/// Text and single values cannot hold the matrix that is meant, and a model is likely to.
pub(super) const TEXT: &str = "text";
pub(super) const SINGLE: &str = "a single value";
pub(super) const MODEL: &str = "a model object (save its state matrix, as `A = ssdata(sys)` gives it)";

/// Whether a class of MATLAB's or Octave's is one of linear systems.
pub(super) fn is_model_class(class: &str) -> bool {
    let classes = "ss tf zpk frd pid pidstd pid2 pidstd2 sparss mechss genss uss idss idtf idpoly idproc idgrey";
    classes.split(' ').any(|known| known == class)
}

/// The [`Variable::shape`] of something else, such as "a cell array".
pub(super) fn no_matrix<T>(what: &str) -> Result<T> {
    Err(Error::new(ErrorKind::Unsupported, format!("it is {what}, not a numeric matrix")))
}

impl<T> Variable<T> {
    /// `plant.` and `A` for `plant.A`.
    fn path(&self) -> (&str, &str) {
        self.name.split_at(self.name.rfind('.').map_or(0, |dot| dot + 1))
    }

    /// Whether it is [`no_matrix`] but `what`.
    fn is(&self, what: &str) -> bool {
        self.shape.is_err() && self.shape == no_matrix(what)
    }

    fn is_sample_time(&self) -> bool {
        ["Ts", "T_s", "tsam", "dt"].iter().any(|name| self.path().1.eq_ignore_ascii_case(name))
    }
}

/// Loads the variable that the options name, else `A`, else the only square matrix.
pub(super) fn choose<T>(
    import: &mut Import,
    variables: &[Variable<T>],
    mut load: impl FnMut(&mut Import, &Variable<T>) -> Result<Matrix>,
) -> Result<Matrix> {
    let mut checked = |import: &mut Import, variable: &Variable<T>| {
        // A single value is never taken for the matrix unasked, but by its name it is read, as the D of a model is.
        let is_named_single = import.options.variable.is_some() && variable.is(SINGLE);
        let shape = if is_named_single { Ok((1, 1)) } else { variable.shape.clone() };
        let matrix = shape.and_then(|_| load(import, variable));
        matrix.map_err(|error| if variable.name.is_empty() { error } else { within(quoted(&variable.name), error) })
    };
    import.names = variables.iter().map(|variable| variable.name.clone()).collect();
    import.used.variable = true;
    let chosen = select(variables, import.options.variable.as_deref())?;
    import.chosen.clone_from(&chosen.name);
    let name = quoted(&chosen.name);
    if variables.iter().filter(|variable| variable.name == chosen.name).count() > 1 {
        return Err(Error::input(format!("the file gives {name} more than one value: keep only the one to read")));
    }
    if import.options.variable.is_none() && chosen.path().1 != "A" && chosen.shape.is_ok() {
        check_default(variables, chosen)?;
    }
    let matrix = checked(import, chosen)?;
    if import.options.variable.is_none() && variables.len() > 1 && chosen.name != "A" {
        import.note(format!("read {name}; --variable takes another"));
    } else if import.options.variable.is_none()
        && !matches!(&*chosen.name, "" | "A")
        && (matrix.rows(), matrix.cols()) == (1, 1)
    {
        // A MAT file that ends between two variables is well formed.
        import.note(format!("read the scalar {name}, which is all that the file has; is it cut short?"));
    }
    if let Some(model) = variables.iter().find(|v| v.is(MODEL)).filter(|_| import.options.variable.is_none()) {
        import.note(format!("read {name}, and not the model object {}", quoted(&model.name)));
    }
    beside::check_descriptor(import, variables, chosen, &matrix, &mut checked)?;
    beside::note_sample_time(import, variables, chosen, load)?;
    Ok(matrix)
}

/// Without an `A` or a name from the user, the matrix that could be read need not be the one that is meant.
fn check_default<T>(variables: &[Variable<T>], chosen: &Variable<T>) -> Result<()> {
    let is_scalar = chosen.shape == Ok((1, 1));
    let is_rival = |v: &&Variable<T>| v.is(MODEL) || (is_scalar && !v.is(TEXT) && !v.is(SINGLE));
    let unread = variables.iter().filter(|variable| variable.name != chosen.name).filter(is_rival);
    let name = quoted(&chosen.name);
    let doubt = match unread.filter_map(|rival| Some((&rival.name, rival.shape.as_ref().err()?))).next() {
        Some((rival, why)) => format!("{}: {why}; the file also has {name}", quoted(rival)),
        None if is_scalar && chosen.is_sample_time() => format!("the file has no matrix, only the sample time {name}"),
        None => return Ok(()),
    };
    Err(Error::new(ErrorKind::Unsupported, format!("{doubt}, which is read only if --variable names it")))
}

fn select<'a, T>(variables: &'a [Variable<T>], wanted: Option<&str>) -> Result<&'a Variable<T>> {
    let having = |test: &dyn Fn(&Variable<T>) -> bool| variables.iter().filter(|v| test(v)).collect::<Vec<_>>();
    let name = wanted.unwrap_or("A");
    if let Some(variable) = variables.iter().find(|variable| variable.name == name) {
        return Ok(variable);
    }
    let mut candidates = having(&|variable| variable.path().1 == name);
    if wanted.is_none() && candidates.is_empty() {
        // Scalars such as a sample time are square too, but they count only where there is nothing else.
        let rank = |variable: &Variable<T>| match variable.shape {
            Ok((rows, cols)) if rows == cols && rows > 1 => Some(0),
            Ok((rows, cols)) if rows.min(cols) > 0 && rows.max(cols) > 1 => Some(1),
            Ok(_) => Some(2),
            Err(_) => None,
        };
        let best = variables.iter().filter_map(rank).min();
        // A matrix that is damaged or too large might be the one that is meant.
        let is_faulty = |v: &Variable<T>| v.shape.as_ref().is_err_and(|e| e.kind() != ErrorKind::Unsupported);
        candidates = having(&|v| (best.is_some() && rank(v) == best) || is_faulty(v) || variables.len() == 1);
    }
    let message = match (&candidates[..], wanted) {
        (&[only], _) => return Ok(only),
        ([], _) if variables.is_empty() => "the file has no matrix".to_owned(),
        ([], Some(_)) => format!("--variable {} is not in the file, which has {}", quoted(name), list(variables)),
        ([], None) => format!("the file has no matrix, only {}", list(variables)),
        _ => format!("the file has several matrices: choose one of {} with --variable", list(candidates)),
    };
    Err(Error::input(message))
}

fn list<'a, T: 'a>(variables: impl IntoIterator<Item = &'a Variable<T>>) -> String {
    const MOST: usize = 20;
    let describe = |(count, variable): (usize, &Variable<T>)| match variable.shape {
        _ if count == MOST => "…".to_owned(),
        Ok((rows, cols)) => format!("{} ({rows}×{cols})", quoted(&variable.name)),
        Err(_) => quoted(&variable.name),
    };
    variables.into_iter().take(MOST + 1).enumerate().map(describe).collect::<Vec<_>>().join(", ")
}
