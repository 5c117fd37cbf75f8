{ options: --run }
var notes: text;
begin
  writeln(notes, 'hello')  { error E0511 }
end.
