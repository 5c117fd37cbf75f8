//! The two programs, run as users run them.

mod architecture;
mod bottom_up;
mod codes;
mod differential;
mod docs;
mod editor;
mod flex;
mod grading;
mod grammars;
mod input;
mod library;
mod limits;
mod messages;
mod notations;
mod one_answer;
mod page;
mod pascal;
mod pascal_directives;
mod refusals;
mod running;
mod running_pascal;
mod samples;
mod specs;
mod support;
mod views;
mod workbench;
