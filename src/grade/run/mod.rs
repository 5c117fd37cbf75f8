//! Running a student's commands, which may hang, crash, flood their output, or reach for what is not theirs.
//!
//! A [`trial`] runs the commands on one test, in the student's [`workplace`]. [`watch`] follows one process to
//! its end. [`reach`] says what a confined command may read, and [`confine`] enforces it.

mod code;
pub mod confine;
pub mod ignoring;
mod reach;
pub mod trial;
mod watch;
pub mod workplace;
