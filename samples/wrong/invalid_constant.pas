const day = 24 * 60;  { error E0409 }
begin
  writeln(day)
end.
