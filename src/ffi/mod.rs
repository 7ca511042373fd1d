//! The C interface. A function here converts its arguments, makes one call, and converts the answer.
//!
//! The doc comments become `lindec.h`, whose opening rules (in `cbindgen.toml`) are the safety contract of every
//! function. Handles cross as `Option<&T>` and `Box<T>`, results through `Option<&mut MaybeUninit<T>>`, and every
//! body runs inside [`guard`]. The header follows the order of the modules below.
#![allow(unsafe_code, non_camel_case_types)]

// How a call crosses.
mod argument;
mod guard;
mod status;

// What it takes.
mod context;
mod matrix;
mod poly;
mod problem;
mod read;

// The questions, one file for each family.
mod algebra;
mod certificate;
mod factors;
mod forms;
mod orbit;
mod parametric;
mod reach;
mod spectrum;
mod stability;

// What it gives.
mod number;
mod report;
mod text;
