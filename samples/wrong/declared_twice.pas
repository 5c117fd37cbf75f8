var n: integer;
    N: real;  { error E0402 }
begin
  n := 1
end.
