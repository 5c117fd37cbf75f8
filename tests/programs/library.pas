{ Calls every predeclared routine that shows its result, apart from those only in `standard.pas`. }
{$mode objfpc} {$C+}
program calls;
uses sysutils, math;

type letters = set of char;
var
  s: string; n, code: longint; x: real; t: text; f: file of longint; p: ^longint; few: letters;
  a, b: array[1..4] of byte; list, more: array of longint; year, month, day, hour, minute, second, rest: word;

procedure numbers;
begin
  x := 0.5; n := 7;
  writeln(abs(-n), sqr(n), sqrt(x):9:6, sin(x):9:6, cos(x):9:6, exp(x):9:6, ln(x):10:6, arctan(x):9:6);
  writeln(trunc(x * 7), round(x * 7), ord(odd(n)), chr(n + 90), succ(n), pred(n), int(x * 7):4:1, frac(x * 7):4:1);
  inc(n, 993); dec(n);
  writeln(lo(n), ' ', hi(n), ' ', sizeof(n), ' ', low(a), high(a), max(n, 3), min(n, 3), sign(-x), inrange(n, 1, 9));
  writeln(floor(-x), ceil(x), floor64(x), ceil64(-x), roundto(n * x / 7, -2):7:3, power(2, x):9:6, intpower(x, 3):6:3);
  writeln(hypot(3, 4):4:1, log10(1000):4:1, log2(8):4:1, logn(3, 81):4:1, tan(x):9:6, cot(x):9:6, cotan(x):9:6);
  writeln(sec(x):9:6, csc(x):9:6, arcsin(x):9:6, arccos(x):9:6, arctan2(x, -1):9:6, sinh(x):9:6, cosh(x):9:6);
  writeln(tanh(x):9:6, degtorad(90):9:6, radtodeg(x):10:6);
  randomize; randseed := 5;
  writeln(random(100), ' ', random:8:6, ' ', randomrange(10, 20));
end;

procedure strings;
begin
  s := concat('one', ' ', 'two'); insert('!', s, 4); delete(s, 1, 1);
  writeln(s, length(s), copy(s, 2, 3), pos('t', s), pos('n', s, 2), upcase(s), lowercase('AB'), uppercase(s));
  str(x:6:2, s); val('12x', n, code);
  writeln(s, n, code, stringofchar('-', 3), space(2), hexstr(255, 4), octstr(8, 3), binstr(5, 4));
  writeln(inttostr(-5), inttohex(255, 3), strtoint('$1F'), strtoint64('5000000000'), strtointdef('x', 9));
  writeln(strtoint64def('y', 8), trystrtoint('12', n), n, trystrtofloat('2.5', x), x:4:1, booltostr(true, true));
  writeln(floattostr(x), floattostrf(x, fffixed, 8, 2), formatfloat('000-00.0', x), strtofloat('1e2'):6:1);
  writeln(strtofloatdef('z', 3):4:1, format('%5d|%-4s|%.2f|%x', [n, 'ab', x, 255]));
  writeln(ansiuppercase('a'), ansilowercase('B'), trim(' c '), trimleft(' d '), trimright(' e '), quotedstr('it''s'));
  writeln(leftstr('abc', 2), rightstr('abc', 2), comparestr('a', 'c'), comparetext('A', 'a'), sametext('A', 'a'));
  writeln(ansicomparestr('a', 'c'), ansicomparetext('b', 'A'), stringreplace('aAa', 'a', 'b', [rfreplaceall]));
end;

procedure memory;
var c: char;
begin
  fillchar(a, 4, 1); fillbyte(b, 4, 2); move(a, b, 2);
  few := ['a']; include(few, 'c'); include(few, 'b'); exclude(few, 'a');
  setlength(list, 2); more := [7, 8]; insert(more, list, 1); insert([9], list, 0);
  new(p); write(b[2], b[3], assigned(p)); dispose(p);
  for c in few do write(c);
  for c in 'xyz' do begin if c = 'x' then continue; write(c); break end;
  for n in list do write(n);
  assert(n = 0);
  writeln(%101, &17, paramcount, paramstr(3), ioresult);
end;

procedure files;
begin
  assign(t, 'a.txt'); rewrite(t); writeln(t, '1  '); flush(t); close(t);
  append(t); write(t, 2); closefile(t); rename(t, 'b.txt');
  reset(t); read(t, n); write(n, eoln(t), seekeoln(t)); readln(t); write(seekeof(t), eof(t)); close(t);
  writeln(fileexists('a.txt'), renamefile('b.txt', 'c.txt'), deletefile('c.txt'), deletefile('c.txt'));
  assignfile(f, 'd.dat'); rewrite(f); write(f, n, n, n); seek(f, 1); truncate(f);
  writeln(filesize(f), filepos(f)); close(f); erase(f);
end;

procedure dates;
begin
  decodedate(45000.75, year, month, day); decodetime(45000.75, hour, minute, second, rest);
  writeln(year, month:3, day:3, hour:3, isleapyear(2000), ' ', formatdatetime('dddd d mmm h:nn am/pm', 45000.75));
  writeln(datetostr(45000), ' ', timetostr(0.5), ' ', datetimetostr(45000.75));
  sleep(1);
  writeln(now > 45000, date > 45000, time < 1, gettickcount64 > 0);
  exit;
end;

begin
  numbers; strings; memory; files; dates;
  halt
end.
