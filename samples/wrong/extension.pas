{ options: --std iso }
program count;
var n: integer;
begin
  inc(n)  { error E0415 }
end.
