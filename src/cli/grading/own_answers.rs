//! What tinyc itself does with a test.

use std::io;
use std::path::Path;

use crate::cli::console::{Console, Status};
use crate::cli::tinyc::args::Args;
use crate::cli::tinyc::job::{Request, SourceFile};
use crate::cli::tinyc::transcript::{Contents, Transcript};
use crate::diagnostic::{Code, Diagnostic};
use crate::driver::{Language, Target};
use crate::grade::FrontEnd;
use crate::grade::answers::{Answer, Finish, Mistake, Rightness};
use crate::grade::choose::{INPUT, Test};
use crate::system::decode::Decoded;

impl FrontEnd for Request<'_> {
    fn read(&self, path: &Path) -> Result<String, String> {
        Ok(SourceFile::read(path, self.args)?.decoded.text)
    }

    fn language(&self, path: &Path) -> Language<'_> {
        self.language_of(path)
    }

    fn answer(&self, test: &Test) -> Result<Answer, String> {
        let mut args = self.args.clone();
        // Code is right if it does what the program does.
        if matches!(args.target(), Some(Target::Tm | Target::Tac)) && !args.has_view() && !args.trace {
            args.emit = None;
            args.run = true;
        }
        let (status, contents) = self.process(test, &args, None)?;
        let mut answer = Answer {
            output: contents.output(),
            alternative: None,
            rightness: Rightness::Right,
            finish: Finish::Normally,
        };
        if let Some(comment) = contents.open_comment
            && args.tokens
        {
            answer.alternative = Some(self.process(test, &args, Some(comment))?.1.output());
        }
        let may_refuse = args.grading.must_refuse || args.grading.refusal.is_some();
        match (status, contents.first_error) {
            (Status::Fault, Some(fault)) => answer.finish = finish_at(&fault, test)?,
            (_, Some(error)) => answer.rightness = Rightness::Wrong(Mistake::new(error, &test.source)),
            (_, None) if contents.halts => answer.finish = Finish::WithAnyStatus,
            (_, None) if may_refuse && !args.run => {
                if let Some(error) = self.process(test, &args.without_views(), None)?.1.first_error {
                    answer.rightness = Rightness::WrongLater(Mistake::new(error, &test.source));
                }
            }
            (_, None) => {}
        }
        Ok(answer)
    }
}

impl Request<'_> {
    /// A token that starts at `unlisted` is left out of the listing.
    fn process(
        &self,
        test: &Test,
        args: &Args,
        unlisted: Option<usize>,
    ) -> Result<(Status, Contents), String> {
        // Students get the test as UTF-8, whatever it was saved in.
        let file = SourceFile { path: &test.file.path, decoded: Decoded::from(test.source.clone()) };
        let transcript = Transcript::new(test.input(), unlisted);
        let mut console = Console { out: &mut &transcript, err: &mut io::sink(), reporting: args.reporting };
        let status = file.process(&mut console, Request { args, chosen: self.chosen }, Some(&transcript));
        let status = status.map_err(|error| error.to_string())?;
        let contents = transcript.into_contents();
        if status == Status::Unusable {
            return Err(contents
                .first_error
                .map_or("tinyc cannot decide it".to_owned(), |error| error.message));
        }
        Ok((status, contents))
    }
}

/// Some faults are the test's, and not the program's.
fn finish_at(fault: &Diagnostic, test: &Test) -> Result<Finish, String> {
    let input = test.file.path.with_extension(INPUT);
    match fault.code {
        Code::BadInput if test.input.is_none() => {
            Err(format!("it reads, but there is no {}", input.display()))
        }
        Code::BadInput => Err(format!("{} does not suit it: {}", input.display(), fault.message)),
        Code::TooManySteps => Err(format!("{}; `--max-steps` sets the limit", fault.message)),
        _ => Ok(Finish::AtAFault),
    }
}
