var hours: integer;
const minutes = hours * 60;  { error E0409 }
begin
  writeln(minutes)
end.
