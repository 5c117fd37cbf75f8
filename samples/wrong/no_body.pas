program p;
procedure later; forward;  { error E0414 }
begin
  later
end.
