//! The command and the C interface, from outside. One test program serves both, since each program costs a link.

mod c;
#[cfg(feature = "cli")]
mod cases;
#[cfg(feature = "cli")]
mod certificates;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod forms;
mod layers;
#[cfg(feature = "cli")]
mod manual;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod memory;
#[cfg(feature = "cli")]
mod orbit;
#[cfg(feature = "cli")]
mod parametric;
#[cfg(feature = "cli")]
mod polynomials;
#[cfg(feature = "cli")]
mod reach;
#[cfg(feature = "cli")]
mod reading;
#[cfg(feature = "cli")]
mod released;
mod rounding;
#[cfg(feature = "cli")]
mod spectrum;
#[cfg(feature = "cli")]
mod words;
