uses graph;  { error E0416 }
begin
  circle(100, 100, 50)
end.
