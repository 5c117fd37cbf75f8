/* The tokens of a grammar, as handouts print them. After a change, refresh the scanner:
   cargo run --bin tinylex -- gen lang/ebnf.lex --in-crate -o src/grammar/generated_scanner.rs */

letter  [A-Za-z0-9_\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{1fff}\u{2080}-\u{209c}\u{3040}-\u{d7ff}]
name    {letter}("-"?{letter})*['’′]*
sign    [-+*/=<>:;,!?@#$%^&~\\]

%%
{name}                                   NAME
[<⟨〈]{letter}[^<>⟨⟩〈〉|\r\n]*[>⟩〉]     ANGLED
\"[^"\r\n \t]([^"\r\n]*[^"\r\n \t])?\"   QUOTED
'[^'\r\n \t]+'|\"\"\"|'''                QUOTED
“[^”\r\n]+”|‘[^’\r\n]+’|`[^` \t\r\n]+`               QUOTED
\"\"                                     NOTHING

"->"|"-->"|"::="|"→"|"⟶"                 ARROW
"="                                      EQUALS
[|∣│¦｜]                                 BAR
"."                                      STOP
[([{]                                    OPENER
[)\]}]                                   CLOSER
":"[A-Za-z]("-"?[A-Za-z0-9_])*           MARK
"%"[a-z]+                                DIRECTIVE

[ \t\r\n\f\v\u{a0}\u{3000}]+             skip
{sign}+|"||"|"."+|.                      SIGN
