begin
  writeln(sqrt(4, 9))  { error E0407 }
end.
