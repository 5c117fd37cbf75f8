{ Checks that brackets balance: forward, a file's buffer, and a goto out of a routine.
  options: --std iso }
program brackets(input, output);
label 99;

procedure group(closer: char); forward;

procedure items;
begin
  while input^ in ['(', '['] do
    if input^ = '(' then group(')') else group(']')
end;

procedure group;
begin
  get(input);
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
