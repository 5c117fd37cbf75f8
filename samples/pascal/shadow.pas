{ A local hides a global of the same name. Try --symbols and --chains. }
program shadow(output);
var size: integer;

procedure measure;
  var size: real;
begin
  size := 2.5;
  writeln('inside:  ', size:3:1)
end;

begin
  size := 1;
  measure;
  writeln('outside: ', size:1)
end.
