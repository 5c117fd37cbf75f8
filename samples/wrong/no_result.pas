function twice(n: integer): integer;  { error E0414 }
begin n := 2 * n end;
begin
  writeln(twice(4))
end.
