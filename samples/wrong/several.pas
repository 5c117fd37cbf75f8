program several(output);
var count: integer          { error E0204 }
    mean: real;
    done: boolean;
begin
  count = 3;                { error E0206 }
  if count > 0 writeln;     { error E0202 }
  mean := (1 + 2 / count;   { error E0205 }
  done := mean;             { error E0405 }
  writeln(dnoe)             { error E0401 }
end.
