//! Reading text and files through the public interface.

mod binary;
mod content;
mod expressions;
mod labels;
mod languages;
mod limits;
mod notation;
mod pasted;
mod saved;
mod scripts;
mod sheets;
mod tables;
mod unused;

use lindec::{Context, Loaded, Matrix, ReadOptions, Result};

fn read(content: impl AsRef<[u8]>, settings: &[(&str, &str)]) -> Result<Loaded> {
    let mut options = ReadOptions::default();
    settings.iter().try_for_each(|(name, value)| options.set(name, value))?;
    Matrix::from_bytes(&Context::new(), content.as_ref(), &options)
}

/// The matrix as a literal, or the error.
fn shown(content: impl AsRef<[u8]>, settings: &[(&str, &str)]) -> String {
    read(content, settings).map_or_else(|error| format!("error: {error}"), |loaded| loaded.matrix.to_string())
}

fn notes(content: impl AsRef<[u8]>) -> String {
    read(content, &[]).unwrap().notes.join("\n")
}

fn assert_all_read_as(want: &str, texts: &[&str]) {
    let wrong: Vec<_> = texts.iter().map(|text| (text, shown(text, &[]))).filter(|(_, got)| got != want).collect();
    assert!(wrong.is_empty(), "not {want}: {wrong:#?}");
}

/// Each case is a text, and words that its error must have.
fn assert_all_refused(cases: &[(&str, &str)]) {
    let is_right = |got: &str, words: &str| got.starts_with("error: ") && got.contains(words);
    let results = cases.iter().map(|&(text, words)| (text, words, shown(text, &[])));
    let wrong: Vec<_> = results.filter(|(_, words, got)| !is_right(got, words)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
