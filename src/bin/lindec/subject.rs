//! What a question about eigenvalues is asked of: a matrix or a polynomial, with or without square roots.

use lindec::{AlgebraicMatrix, Boundedness, Content, Context, ErrorKind, Matrix, Poles, Polynomial, Result, Time};

use crate::failure::{Failure, Outcome};
use crate::operand::Operand;
use crate::session::{Role, Session};

pub enum Entries {
    Plain(Matrix),
    Algebraic(AlgebraicMatrix),
}

pub enum Subject {
    Plain(Matrix),
    Algebraic(AlgebraicMatrix),
    Polynomial(Polynomial),
}

impl From<Entries> for Subject {
    fn from(entries: Entries) -> Self {
        match entries {
            Entries::Plain(a) => Self::Plain(a),
            Entries::Algebraic(a) => Self::Algebraic(a),
        }
    }
}

impl Entries {
    pub fn read(session: &mut Session, operand: &Operand) -> Outcome<Self> {
        Self::read_with(session, operand, AlgebraicMatrix::parse)
    }

    /// `parse` takes a literal with square roots.
    fn read_with(
        session: &mut Session,
        operand: &Operand,
        parse: impl Fn(&Context, &str) -> Result<AlgebraicMatrix>,
    ) -> Outcome<Self> {
        match session.content(operand, Role::Main)? {
            Content::Numbers(a) => Ok(Self::Plain(a)),
            Content::Expressions { symbols, refusal, .. } if !symbols.is_empty() => Err(refusal.into()),
            Content::Expressions { literal, .. } => parse(session.context(), &literal)
                .map(Self::Algebraic)
                .map_err(|error| Failure::from(error).within(operand)),
        }
    }
}

/// The same call on whichever it is.
macro_rules! ask {
    ($name:ident -> $answer:ty) => {
        pub fn $name(&self, context: &Context, time: Time) -> Result<$answer> {
            match self {
                Self::Plain(a) => a.$name(context, time),
                Self::Algebraic(a) => a.$name(context, time),
                Self::Polynomial(p) => p.$name(context, time),
            }
        }
    };
}

impl Subject {
    pub fn polynomial(session: &mut Session, operand: &Operand, variable: Option<&str>, is_lag: bool) -> Outcome<Self> {
        let parse = if is_lag { Polynomial::parse_lag } else { Polynomial::parse };
        let with_roots = if is_lag { AlgebraicMatrix::parse_lag_companion } else { AlgebraicMatrix::parse_companion };
        let companion = |context: &Context, text: &str| with_roots(context, text, variable);
        Ok(match operand.text() {
            Some(text) => match parse(session.context(), text, variable) {
                Err(error) if error.kind() == ErrorKind::Unsupported => {
                    Self::Algebraic(companion(session.context(), text)?)
                }
                parsed => Self::Polynomial(parsed?),
            },
            None => match Entries::read_with(session, operand, companion)? {
                Entries::Plain(row) if is_lag && row.get(0, 0).is_none_or(|first| first == 0.into()) => {
                    let message = "the constant term of a lag polynomial must not be 0";
                    return Err(Failure::Refused(message.to_owned()).within(operand));
                }
                Entries::Plain(row) => Self::Polynomial(row.to_polynomial()?),
                Entries::Algebraic(a) => Self::Algebraic(a),
            },
        })
    }

    /// The matrix, which for a polynomial is its companion.
    pub fn into_matrix(self, context: &Context) -> Result<Entries> {
        Ok(match self {
            Self::Plain(a) => Entries::Plain(a),
            Self::Algebraic(a) => Entries::Algebraic(a),
            Self::Polynomial(p) => Entries::Plain(p.companion(context)?),
        })
    }

    ask!(bounded -> Boundedness);
    ask!(poles -> Poles);
    ask!(plot_poles -> String);
}
