program total;
var total: integer; { warning W0405 }
begin
  total := 1
end.
