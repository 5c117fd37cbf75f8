uses math;  { error E0416 }
begin
  writeln(power(2, 2))
end.
