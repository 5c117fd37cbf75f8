{ options: --run }
var marks: array [1..3] of integer; i: integer;
begin
  for i := 1 to 4 do marks[i] := 0  { error E0507 }
end.
