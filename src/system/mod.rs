//! What both the command line and the grader need of the computer.

pub mod decode;
pub mod parallel;
pub mod signals;
