begin
  writeln('first')
end.
  writeln('second') { warning W0406 }
