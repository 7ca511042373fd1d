//! Variables that change what the chosen matrix means: the E of a descriptor system, and a sample time.

use super::{SINGLE, TEXT, Variable};
use crate::arith::Number;
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Import, quoted};
use crate::matrix::Matrix;
use crate::stability::Time;

/// Refuses an `A` that has its `E` beside it, unless the user named it, and notes any other E that might belong to it.
pub(super) fn check_descriptor<T>(
    import: &mut Import,
    variables: &[Variable<T>],
    chosen: &Variable<T>,
    matrix: &Matrix,
    mut load: impl FnMut(&mut Import, &Variable<T>) -> Result<Matrix>,
) -> Result<()> {
    let ((parent, field), shape) = (chosen.path(), (matrix.rows(), matrix.cols()));
    // `Ac` goes with `Ec`, and `A_plant` with `E_plant`.
    let suffix = field.strip_prefix(['A', 'a']);
    for mass in variables.iter().filter(|variable| variable.name != chosen.name) {
        let Some(own) = mass.path().1.strip_prefix(['E', 'e']) else { continue };
        let is_partner = mass.path().0 == parent && Some(own) == suffix;
        // The E of another structure belongs to the A there, but one outside all structures may belong to any.
        let is_near = own.is_empty() && (parent.starts_with(mass.path().0) || parent.is_empty());
        let is_like_state = !["B", "C", "D"].contains(&field) && shape.0 == shape.1 && mass.shape == Ok(shape);
        if !(is_partner || (is_near && is_like_state)) {
            continue;
        }
        let beside = format!("the file has {} beside {}", quoted(&mass.name), quoted(&chosen.name));
        match mass.shape {
            // An empty E is how MATLAB writes the identity.
            Ok((0, 0)) => {}
            Ok(other) if other != shape => {
                import.note(format!("{beside}, but of another shape, so it is not taken for a descriptor system"));
            }
            _ if is_identity(import, load(&mut import.aside(), mass))? => {
                import.note(format!("{beside}, but it is the identity, so the descriptor system is x' = Ax"));
            }
            _ if !is_partner || !own.is_empty() => {
                import
                    .note(format!("{beside}: if they are a descriptor system E x' = Ax, A alone is not its dynamics"));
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
    Ok(())
}

fn is_identity(import: &Import, loaded: Result<Matrix>) -> Result<bool> {
    import.job.poll()?;
    Ok(loaded.is_ok_and(|e| {
        let is_unit = |i: usize| e.re.nonzeros(i).map(|(j, _)| j).eq([i]) && e.entry(i, i) == Number::ONE;
        e.is_real() && e.rows() == e.cols() && (0..e.rows()).all(is_unit)
    }))
}

/// Says so if the sample time contradicts the time domain of the options. As in MATLAB, 0 means continuous time.
pub(super) fn note_sample_time<T>(
    import: &mut Import,
    variables: &[Variable<T>],
    chosen: &Variable<T>,
    mut load: impl FnMut(&mut Import, &Variable<T>) -> Result<Matrix>,
) -> Result<()> {
    let Some(asked) = import.options.time else { return Ok(()) };
    let is_near = |v: &&Variable<T>| v.is_sample_time() && v.name != chosen.name && chosen.name.starts_with(v.path().0);
    let is_single = |v: &&Variable<T>| v.shape.as_ref().map_or(!v.is(TEXT), |&shape| shape == (1, 1));
    let nearest = variables.iter().filter(is_near).filter(is_single).max_by_key(|variable| variable.path().0.len());
    let Some(period) = nearest else { return Ok(()) };
    let has_value = period.shape.is_ok() || period.is(SINGLE);
    let loaded = has_value.then(|| load(&mut import.aside(), period).ok()?.get(0, 0)).flatten();
    import.job.poll()?;
    // One that is computed, and so has no value here, is unlikely to be 0.
    let is_zero = loaded.as_ref().is_some_and(Number::is_zero);
    let (stated, taken) = match asked {
        Time::Continuous if !is_zero => ("discrete", "continuous"),
        Time::Discrete if is_zero => ("continuous", "discrete"),
        _ => return Ok(()),
    };
    let value = loaded.map_or(String::new(), |value| format!(" = {}", value.to_f64()));
    let beside = format!("the file has {}{value} beside {}", quoted(&period.name), quoted(&chosen.name));
    import.note(format!("{beside}, which suggests {stated} time; it is taken in {taken} time, as asked"));
    Ok(())
}
