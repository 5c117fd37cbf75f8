{ options: --run }
procedure count(n: longint);
begin
  count(n + 1)  { error E0513 }
end;
begin count(1) end.
