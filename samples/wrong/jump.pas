label 1;
begin
  goto 1;  { error E0413 }
  while false do 1: writeln
end.
