const limit = 3;
begin
  limit := 4  { error E0404 }
end.
