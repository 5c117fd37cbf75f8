{ options: --std iso }
program count;
var line_count: integer;  { warning W0402 }
begin
  line_count := 0
end.
