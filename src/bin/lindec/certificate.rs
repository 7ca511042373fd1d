//! `verify`, and the option `--certificate`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process;

use clap::Args;
use lindec::{Report, Topic, Verification};
use serde_json::Value;

use crate::failure::{Failure, Outcome};
use crate::operand::Operand;
use crate::session::Session;

pub const WITH_ROOTS: &str = "entries with square roots";
pub const WITH_SYMBOLS: &str = "parameters";

/// A longer part of a claim is cut short for people.
const MOST_CHARACTERS: usize = 2000;

#[derive(Args)]
pub struct CertificateArgs {
    /// Also write the answer with a proof to this file, for `lindec verify`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl CertificateArgs {
    pub fn is_wanted(&self) -> bool {
        self.certificate.is_some()
    }

    /// Writes the certificate, if one was asked for.
    pub fn write(&self, session: &mut Session, topic: Topic) -> Outcome {
        let Some(path) = &self.certificate else { return Ok(()) };
        if path == Path::new("-") {
            return Err(Failure::Refused("--certificate needs a file, since the answer takes the output".to_owned()));
        }
        let text = lindec::certify(session.context(), topic)?;
        replace(path, &text).map_err(|error| Failure::Refused(format!("cannot write {}: {error}", path.display())))
    }

    /// Fails if a certificate was asked for, since input with `what` has none.
    pub fn refuse(&self, what: &str) -> Outcome {
        let refusal = || Failure::Refused(format!("there is no certificate for input with {what}"));
        if self.is_wanted() { Err(refusal()) } else { Ok(()) }
    }
}

/// Writes beside the file and then renames, so that it holds either what it held or all of the text.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let before = fs::metadata(path).ok();
    if before.as_ref().is_some_and(|found| !found.is_file()) {
        // A pipe or a device has no content to keep, and must stay what it is.
        return fs::write(path, text);
    }
    if before.is_some() {
        // A file that may not be written may not be replaced either.
        File::options().write(true).open(path)?;
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = path.with_file_name(format!(".lindec-{}.part", process::id()));
    let mut file = File::create_new(&draft)?;
    let written = before
        .map_or(Ok(()), |found| file.set_permissions(found.permissions()))
        .and_then(|()| file.write_all(text.as_bytes()))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&draft, &path));
    written.inspect_err(|_| drop(fs::remove_file(&draft)))
}

#[derive(Args)]
pub struct VerifyArgs {
    /// A file that --certificate has written, or - for standard input
    file: Operand,
}

pub fn verify(session: &mut Session, args: &VerifyArgs) -> Outcome {
    let bytes = session.bytes(&args.file)?;
    let answer = lindec::verify(session.context(), &bytes).map_err(|error| Failure::from(error).within(&args.file))?;
    let accepted = answer.accepted;
    session.print(answer, Report::from, write_verification)?;
    if accepted { Ok(()) } else { Err(Failure::Unmet("the certificate does not prove its claim".to_owned())) }
}

fn write_verification(out: &mut dyn Write, answer: &Verification) -> io::Result<()> {
    writeln!(out, "{}: {}", if answer.accepted { "accepted" } else { "rejected" }, answer.reason)?;
    let report: Value = serde_json::from_str(&Report::from(answer.clone()).to_string())?;
    for (key, value) in report["claim"].as_object().into_iter().flatten().filter(|(_, value)| !value.is_null()) {
        // What has been accepted has only numbers and fixed words in its quotes.
        let text = value.to_string().replace('"', "").replace(',', ", ").replace(':', ": ");
        match text.char_indices().nth(MOST_CHARACTERS) {
            Some((end, _)) => writeln!(out, "{key}: {} … (the rest is under --json)", &text[..end])?,
            None => writeln!(out, "{key}: {text}")?,
        }
    }
    Ok(())
}
