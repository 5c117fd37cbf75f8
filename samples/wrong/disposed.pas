{ options: --run }
var p: ^integer;
begin
  new(p); p^ := 1; dispose(p);
  writeln(p^)  { error E0509 }
end.
