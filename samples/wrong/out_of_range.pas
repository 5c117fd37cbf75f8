var a: array [1..3] of real;
begin
  a[0] := 1  { warning W0401 }
end.
