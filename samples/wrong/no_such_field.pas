var p: record x, y: real end;
begin
  p.z := 0  { error E0410 }
end.
