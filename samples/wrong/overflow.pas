{ options: --run }
var x: real;
begin
  x := -4;
  writeln(sqrt(x))  { error E0508 }
end.
