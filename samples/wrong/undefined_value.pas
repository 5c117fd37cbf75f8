{ options: --run --std iso }
program p(output);
var sum: integer;
begin
  sum := sum + 1  { error E0512 }
end.
