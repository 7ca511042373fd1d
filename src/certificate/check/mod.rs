//! The checker. Whoever trusts an accepted certificate trusts this folder, exact integers and fractions from `dashu`,
//! and the JSON grammar from `serde_json`. Of the rest of lindec it takes only the deadline, the limits and the error type.
//!
//! It searches for nothing and has no floating point. `docs/certificates.md` states the format and the theorems.

mod cyclic;
mod flow;
mod forms;
mod json;
mod level;
mod matrix;
mod number;
mod orbit;
mod polynomial;
mod reach;
mod routh;

pub(crate) use json::Json;
use json::Part;

use crate::context::Job;
use crate::error::{Error, ErrorKind};

pub(super) const FORMAT: &str = "lindec certificate";
pub(super) const VERSION: u64 = 1;

/// Why a certificate is not accepted.
pub(super) enum Fault {
    /// It is well formed, and its proof does not establish its claim.
    Rejected(String),
    /// It is malformed or past a limit, or the time is up.
    Failed(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Checked<T = ()> = Result<T, Fault>;

fn require(holds: bool, otherwise: &str) -> Checked {
    if holds { Ok(()) } else { Err(Fault::Rejected(otherwise.to_owned())) }
}

/// A claim that has been proved.
pub(super) struct Accepted {
    pub(super) kind: String,
    pub(super) claim: Json,
    /// The claim in words.
    pub(super) statement: String,
}

pub(super) fn check(job: &Job, text: &str) -> Checked<Accepted> {
    let json = Json::parse(job, text)?;
    let root = Part::root(job, &json);
    root.field("format")?.word(&[(FORMAT, ())])?;
    let version = root.field("version")?.count()?;
    if version as u64 != VERSION {
        let message = format!("the certificate has format version {version}, and this lindec reads version {VERSION}");
        return Err(Error::new(ErrorKind::Unsupported, message).into());
    }
    let [_, _, kind, claim, proof] = root.record(["format", "version", "kind", "claim", "proof"])?;
    type Check = fn(&Job, &Part, &Part) -> Checked<String>;
    let check = kind.word::<Check>(&[
        ("bounded", level::bounded),
        ("growth", level::growth),
        ("orbit", orbit::orbit),
        ("logarithm", orbit::logarithm),
        ("frobenius", cyclic::frobenius),
        ("jordan", cyclic::jordan),
        ("hermite", forms::hermite),
        ("smith", forms::smith),
        ("reach", reach::reach),
    ])?;
    let statement = check(job, &claim, &proof)?;
    Ok(Accepted { kind: kind.text()?.to_owned(), claim: claim.json().clone(), statement })
}
