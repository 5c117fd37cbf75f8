{ The three precisions, and how each is written. }
uses math, sysutils;
const third = 1 / 3; tenth = 0.1; half = 0.5;
var r: real; s: single; x: extended; i: longint; n: int64; code: word; t: string;

function doubled(v: extended): extended;
begin doubled := v + v end;

begin
  r := 1 / 3; s := r; x := 1; x := x / 3; i := 7; n := 3;
  writeln(r, s, x, third, tenth, half, pi);
  writeln(i / n, i / 2.0, i * 0.1, i * 1.5, r * 0.1, r * half, s * 2, s * r, s / i, -r, doubled(r));
  writeln(sqrt(r), sqrt(i), sqrt(s), sqr(r), sqr(1.5), abs(-r), int(2.75), frac(-2.75));
  writeln(sin(r):0:15, cos(100):20:15, arctan(r):20:15, exp(r):20:15, ln(r):20:15, exp(-50):14);
  writeln(trunc(exp(ln(10) * 2)), ' ', round(0.5), round(1.5), round(-2.5), ' ', trunc(1e15), ' ', round(x * 3));
  writeln(power(2, 10):0:1, power(2, 0.5):20:15, power(-2, 3):6:1, intpower(10, -2):8:4, hypot(3, 4):5:1);
  writeln(log10(1000):0:12, log2(8):16:12, logn(2, 32):16:12, tan(1):16:12, arcsin(0.5):16:12, arccos(0.5):16:12);
  writeln(arctan2(-1, -2):0:12, sinh(1):16:12, cosh(1):16:12, tanh(1):16:12, radtodeg(pi):8:2, roundto(3.14159, -2):8:4);
  writeln(max(r, r), min(r, 0), max(i, n), floor(-0.5), ceil(0.5), sign(-r), inrange(i, 1, 7));
  r := 1.005; write(r:0:2, ' '); r := 2.675; write(r:0:2, ' '); r := -0.001; write(r:0:2, ' ');
  r := 9.9999; writeln(r:0:3, r:9, r:0, r:30, r:12:0);
  r := 1e100; writeln(r:0:0); r := 1e300; writeln(r:0:2); r := 0; writeln(r, r:5, r:4:1);
  x := 1; for i := 1 to 200 do x := x * i; writeln(x, x:12);
  val('2.5e1', r, code); str(r:7:2, t); writeln(t, code); val('1,5', r, code); writeln(code);
  writeln(floattostr(1 / 3), ' ', floattostr(1e20), ' ', floattostr(1e-7), ' ', floattostr(100), ' ', strtofloat('1.1'));
  writeln(format('%e|%g|%n|%x|%8.3f|%.3d|%f|%5.2s|%%|%*d|%0:.3e', [1234.5, 1234.5, 1234567.891, 255, 2.0005, 5, 1.0, 'abc', 4, 2]));
  writeln(formatfloat('#,##0.00', 1234.567), ' ', formatfloat('#.##', 0.5), ' ', formatfloat('000', 5), ' ', floattostrf(1234.5678, fffixed, 8, 2));
  randseed := 1; writeln(random(100), ' ', random(100), ' ', random:0:12, ' ', randomrange(5, 10))
end.
