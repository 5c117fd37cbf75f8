var half: integer;
begin
  half := 7 / 2  { error E0405 }
end.
