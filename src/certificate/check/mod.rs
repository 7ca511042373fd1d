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
const LATEST_VERSION: usize = 2;

/// A claim is written in the first version of the format that can express it, which is told by the keys that it `has`.
pub(super) fn least_version(has: impl Fn(&str) -> bool) -> usize {
    if has("D") { 2 } else { 1 }
}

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
    if !(1..=LATEST_VERSION).contains(&version) {
        let message =
            format!("the certificate has format version {version}, and this lindec reads 1 to {LATEST_VERSION}");
        return Err(Error::new(ErrorKind::Unsupported, message).into());
    }
    let [_, _, kind, claim, proof] = root.record(["format", "version", "kind", "claim", "proof"])?;
    let needed = least_version(|key| claim.has(key));
    if version != needed {
        root.field("version")?.expected::<()>(&format!("{needed} for this claim"))?;
    }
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
