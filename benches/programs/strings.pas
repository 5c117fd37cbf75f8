{ Builds a long string piece by piece, and then reads it through `copy`, `pos` and a `const` parameter. }
{$mode objfpc}{$H+}
program texts;

function vowelAt(const whole: string; place: longint): boolean;
begin
  vowelAt := pos(copy(whole, place, 1), 'AEIOU') > 0
end;

var
  line: string;
  round, i, vowels: longint;
begin
  vowels := 0;
  for round := 1 to 5 do
  begin
    line := '';
    for i := 1 to 200000 do
      line := line + chr(65 + (i * round) mod 26) + ' ';
    for i := 1 to length(line) do
      if (line <> '') and vowelAt(line, i) then
        vowels := vowels + 1
  end;
  writeln(vowels)
end.
