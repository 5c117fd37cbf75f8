{ The Mandelbrot set, and an integral by the midpoint rule. The constant 0.01 is an `extended`. }
const side = 400; strips = 3000000;
var row, column, steps, inside, i: longint; x, y, u, v, next, area: real;
begin
  inside := 0;
  for row := 1 to side do
    for column := 1 to side do
    begin
      u := column * 0.01 - 2; v := row * 0.01 - 2;
      x := 0; y := 0; steps := 0;
      while (steps < 300) and (x * x + y * y <= 4) do
      begin
        next := x * x - y * y + u;
        y := 2 * x * y + v;
        x := next;
        steps := steps + 1
      end;
      if steps = 300 then inside := inside + 1
    end;

  area := 0;
  for i := 1 to strips do
  begin
    x := (2 * i - 1) / (2 * strips);
    area := area + sqrt(1 - sqr(x)) / strips
  end;
  writeln(inside, 4 * area:12:8)
end.
