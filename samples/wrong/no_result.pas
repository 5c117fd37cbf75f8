function twice(n: integer): integer;  { warning W0403 }
begin n := 2 * n end;
begin
  writeln(twice(4))
end.
