//! The ways in which a run ends badly, and their exit statuses.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use lindec::ErrorKind;

use crate::operand::Operand;
use crate::progress;

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    /// There is an answer, and it is not the one that was required.
    Unmet(String),
    /// The input is bad or over a limit, or the answer could not be written.
    Refused(String),
    /// There is no answer.
    Unknown(String),
}

impl From<lindec::Error> for Failure {
    fn from(error: lindec::Error) -> Self {
        match error.kind() {
            // The library's message has the time that was left for its call, which is not what the user gave.
            ErrorKind::Timeout => Self::Unknown("out of time: no answer within --timeout".to_owned()),
            _ => Self::Refused(error.to_string()),
        }
    }
}

impl Failure {
    /// With the name of the operand's file in front, if it has one and is at fault.
    pub fn within(self, operand: &Operand) -> Self {
        match self {
            Self::Refused(message) if operand.text().is_none() => {
                Self::Refused(format!("{}: {message}", operand.name()))
            }
            failure => failure,
        }
    }

    pub fn report(self) -> ExitCode {
        let (status, label, message) = match self {
            Self::Unmet(message) => (1, "failed", message),
            Self::Refused(message) => (2, "error", message),
            Self::Unknown(message) => (3, "error", message),
        };
        tell(label, message);
        ExitCode::from(status)
    }
}

/// Passes on the warning of an answer, if it has one.
pub fn warn(warning: &Option<String>) {
    if let Some(warning) = warning {
        tell("warning", warning);
    }
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn tell(label: &str, message: impl Display) {
    progress::clear();
    let _ = writeln!(io::stderr(), "{label}: {message}");
}
