//! Chooses the matrix in a file of several variables, and notices a descriptor system.

use super::{Import, quoted, within};
use crate::arith::Number;
use crate::error::{Error, ErrorKind, Result};
use crate::matrix::Matrix;

/// A variable, a field of a structure (`plant.A`) or a sheet, and where its reader finds it again.
pub(super) struct Variable<T> {
    pub(super) name: String,
    /// Rows and columns, or why it cannot be read as a matrix.
    pub(super) shape: Result<(usize, usize)>,
    pub(super) place: T,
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
}

/// Loads the variable that the options name, else `A`, else the only square matrix.
pub(super) fn choose<T>(
    import: &mut Import,
    variables: &[Variable<T>],
    mut load: impl FnMut(&mut Import, &Variable<T>) -> Result<Matrix>,
) -> Result<Matrix> {
    let mut load = |import: &mut Import, variable: &Variable<T>| {
        let matrix = variable.shape.clone().and_then(|_| load(import, variable));
        matrix.map_err(|error| if variable.name.is_empty() { error } else { within(quoted(&variable.name), error) })
    };
    import.names = variables.iter().map(|variable| variable.path().1.to_owned()).collect();
    let chosen = select(variables, import.options.variable.as_deref())?;
    let name = quoted(&chosen.name);
    if variables.iter().filter(|variable| variable.name == chosen.name).count() > 1 {
        return Err(Error::input(format!("the file gives {name} more than one value: keep only the one to read")));
    }
    let matrix = load(import, chosen)?;
    if import.options.variable.is_none() && variables.len() > 1 && chosen.name != "A" {
        import.note(format!("read {name}; --variable takes another"));
    } else if import.options.variable.is_none()
        && !matches!(&*chosen.name, "" | "A")
        && (matrix.rows(), matrix.cols()) == (1, 1)
    {
        // A MAT file that ends between two variables is well formed.
        import.note(format!("read the scalar {name}, which is all that the file has; is it cut short?"));
    }
    let (parent, field) = chosen.path();
    let is_mass = |variable: &&Variable<T>| variable.path().0 == parent && variable.path().1.eq_ignore_ascii_case("E");
    for mass in variables.iter().filter(is_mass).filter(|_| field.eq_ignore_ascii_case("A")) {
        let beside = format!("the file has {} beside {name}", quoted(&mass.name));
        match mass.shape {
            // An empty E is how MATLAB writes the identity.
            Ok((0, 0)) => {}
            Ok(shape) if shape != (matrix.rows(), matrix.cols()) => {
                import.note(format!("{beside}, but of another shape, so it is not taken for a descriptor system"));
            }
            _ if is_identity(import, load(&mut import.aside(), mass))? => {
                import.note(format!("{beside}, but it is the identity, so the descriptor system is x' = Ax"));
            }
            _ => {
                let warning = format!("{beside}: it is a descriptor system E x' = Ax, and A alone is not its dynamics");
                if import.options.variable.is_none() {
                    let advice = "save E\\A if E is invertible, or name A with --variable to read it alone";
                    return Err(Error::new(ErrorKind::Unsupported, format!("{warning}; {advice}")));
                }
                import.note(warning);
            }
        }
    }
    Ok(matrix)
}

fn is_identity(import: &Import, loaded: Result<Matrix>) -> Result<bool> {
    import.job.poll()?;
    Ok(loaded.is_ok_and(|e| {
        let is_unit = |i: usize| e.re.nonzeros(i).map(|(j, _)| j).eq([i]) && e.entry(i, i) == Number::ONE;
        e.is_real() && e.rows() == e.cols() && (0..e.rows()).all(is_unit)
    }))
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
