//! The stable codes. `docs/diagnostics.md` explains each, and `--explain` prints from there.

use std::fmt;

/// Whether a diagnostic makes the run fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The input is wrong.
    Error,
    /// The input is allowed, but probably not what was meant.
    Warning,
}

/// Declares [`Code`] and the list of all its values together, so that neither can miss one.
macro_rules! codes {
    ($($id:ident $name:ident,)*) => {
        /// The kind of a diagnostic. It displays as its code, such as `E0201`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = stringify!($id)] $name,)*
        }

        impl Code {
            pub(crate) const ALL: &[Code] = &[$(Code::$name,)*];

            /// The code as it is printed: `E` or `W` and four digits.
            pub const fn id(self) -> &'static str {
                match self {
                    $(Code::$name => stringify!($id),)*
                }
            }
        }
    };
}

codes! {
    E0001 LimitExceeded,
    E0002 NotText,

    E0101 UnexpectedCharacter,
    E0102 UnclosedComment,
    E0103 NestedComment,
    E0104 LookAlikeCharacter,
    E0105 NumberTooLarge,
    E0106 ForeignComment,
    E0107 MalformedName,
    E0108 ForeignLiteral,

    E0201 UnexpectedToken,
    E0202 MissingToken,
    E0203 ExtraSemicolon,
    E0204 MissingSemicolon,
    E0205 Unclosed,
    E0206 AssignOrEqual,
    E0207 MisspeltKeyword,
    E0208 KeywordAsName,
    E0209 ForeignOperator,
    E0210 ForeignStatement,
    E0211 ForeignDeclaration,
    E0212 ChainedComparison,
    E0213 EmptyProgram,
    W0201 OtherLanguage,

    E0301 TestNotBoolean,
    E0302 NotAnInteger,
    W0301 MaybeUnset,
    W0302 NeverUsed,
    W0303 DivisionByZero,

    E0401 Undeclared,
    E0402 DeclaredTwice,
    E0403 DeclaredAfterUse,
    E0404 WrongKindOfName,
    E0405 TypeMismatch,
    E0406 WrongOperand,
    E0407 WrongArguments,
    E0408 InvalidType,
    E0409 InvalidConstant,
    E0410 NoSuchComponent,
    E0411 ControlVariable,
    E0412 CaseLabel,
    E0413 InvalidJump,
    E0414 InvalidRoutine,
    E0415 Extension,
    E0416 Unsupported,
    W0401 OutOfRange,
    W0402 UnderscoreInName,
    W0403 NoResult,
    W0404 UndeclaredProgramParameter,
    W0405 FreePascalRefuses,
    W0406 Ignored,

    E0501 DividedByZero,
    E0502 BadInput,
    E0503 TooManySteps,
    E0504 AddressOutOfRange,
    E0505 MalformedInstruction,
    E0506 MalformedTokenList,
    E0507 ValueOutOfRange,
    E0508 Overflow,
    E0509 BadPointer,
    E0510 NoCaseArm,
    E0511 FileFault,
    E0512 UndefinedValue,
    E0513 OutOfRoom,
    E0514 BrokenRule,
    E0515 MalformedTac,
    W0501 ProgramTooLong,

    E0601 MalformedSpec,
    E0602 MalformedPattern,
    E0603 NotRegular,
    E0604 UndefinedInSpec,
    E0605 CircularDefinition,
    E0606 AutomatonTooLarge,
    E0607 MalformedAutomaton,
    W0601 RuleNeverWins,
    W0602 RuleMatchesEmpty,
    W0603 UnusedInSpec,
    W0604 SurprisingPattern,
    W0605 ActionNotUnderstood,
    W0606 NoTokens,
    W0607 EchoedText,

    E0701 MalformedGrammar,
    E0702 UndefinedInGrammar,
    E0703 Unproductive,
    E0704 LeftRecursion,
    E0705 Conflict,
    E0706 Undecided,
    W0701 EmptyGivesWay,
    W0702 UnusedInGrammar,
    W0703 LrConflict,
    W0704 DoubtfulNotation,
    W0705 ParserActionNotRun,
    W0706 BisonRefuses,

    E0801 InvalidMain,
    E0802 VoidVariable,
    E0803 ArgumentCount,
    E0804 ArrayExpected,
    E0805 IntExpected,
    E0806 NotAnArray,
    E0807 NotAFunction,
    E0808 NotAssignable,
    E0809 WrongReturn,
    W0801 MissingReturn,
    W0802 HidesPredeclared,
    W0803 EmptyArray,

    E0901 OperandType,
    E0902 ComparedTypes,
    E0903 TestType,
    E0904 AssignedType,
    E0905 NotAVariable,
    E0906 NotAProcedure,
    E0907 ProcedureAsValue,
}

impl Code {
    /// Whether this is the code of an error or of a warning.
    pub fn severity(self) -> Severity {
        if self.id().starts_with('W') { Severity::Warning } else { Severity::Error }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.id())
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        })
    }
}
