var scale: 0.5..9;  { error E0408 }
begin
  scale := 1
end.
