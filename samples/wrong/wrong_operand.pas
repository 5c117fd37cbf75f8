begin
  writeln(7.5 div 2)  { error E0406 }
end.
