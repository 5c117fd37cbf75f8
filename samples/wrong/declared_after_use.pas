const size = 1;
procedure p;
  const old = size;
        size = 2;  { error E0403 }
begin writeln(old, size) end;
begin
  p
end.
