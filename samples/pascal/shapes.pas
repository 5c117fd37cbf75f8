{ Enumerations, a record with variants, and case. }
program shapes(output);
const pi = 3.14159;
type
  form = (circle, oblong);
  shape = record
    case kind: form of
      circle: (radius: real);
      oblong: (width, height: real)
  end;
var wheel: shape;

function area(s: shape): real;
begin
  case s.kind of
    circle: area := pi * sqr(s.radius);
    oblong: area := s.width * s.height
  end
end;

begin
  wheel.kind := circle;
  wheel.radius := 0.5;
  writeln(area(wheel):8:3)
end.
