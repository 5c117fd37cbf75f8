var n: integer;
begin
  read(n);
  case n of 1, 2: ; 2: end  { error E0412 }
end.
