//! The two programs, run as users run them.

mod architecture;
mod bottom_up;
mod cminus;
mod cminus_random;
mod codes;
#[cfg(target_os = "linux")]
mod confinement;
mod defaults;
mod differential;
mod docs;
mod editor;
#[cfg(unix)]
mod fair_marks;
mod flex;
mod generate;
mod grading;
mod grammars;
mod input;
mod library;
mod limits;
mod messages;
mod notations;
mod one_answer;
mod outputs;
mod page;
mod pascal;
mod pascal_directives;
mod refusals;
mod running;
mod running_pascal;
mod samples;
mod small_languages;
mod specs;
mod support;
mod views;
mod workbench;
mod yacc;
