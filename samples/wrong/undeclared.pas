var count: integer;
begin
  cuont := 1  { error E0401 }
end.
