{ options: --run --std iso }
program p(output);
var r: record case whole: boolean of true: (i: integer); false: (x: real) end;
begin
  r.whole := true;
  r.x := 1  { error E0514 }
end.
