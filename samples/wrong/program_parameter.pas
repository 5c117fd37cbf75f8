program p(output, data);  { warning W0404 }
begin
  writeln(1)
end.
