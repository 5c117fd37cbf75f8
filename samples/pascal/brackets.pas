{ Checks that brackets balance: forward, a file's buffer, and a goto out of a routine.
  This is standard Pascal, for `--std iso`. Free Pascal's default mode refuses three lines. }
program brackets(input, output);
label 99;

procedure group(closer: char); forward;

procedure items;
begin
  while input^ in ['(', '['] do { warning W0405 }
    if input^ = '(' then group(')') else group(']')
end;

procedure group; { warning W0405 }
begin
  get(input); { warning W0405 }
  items;
  if input^ <> closer then
  begin
    writeln('expected ', closer);
    goto 99
  end;
  get(input)
end;

begin
  items;
  writeln('balanced');
99:
end.
