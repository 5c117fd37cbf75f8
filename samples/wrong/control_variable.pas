var i: integer;
begin
  for i := 1 to 9 do i := i + 1  { error E0411 }
end.
