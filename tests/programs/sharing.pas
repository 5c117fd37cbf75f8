{ Long strings share their characters until one of them is changed. }
{$mode objfpc}{$H+}
program sharing;
type
  entry = record text: string end;
var
  s, t: string;
  short: string[3];
  r, q: entry;
  a: array[1..2] of string;
  p: ^entry;
  c: char;
  i, n: longint;

function changed(own: string): string;
begin
  own[1] := '#';
  s[2] := '*';
  result := own + '!'
end;

function same(const given: string): string;
begin
  result := given
end;

begin
  s := 'abc'; t := s; s[1] := 'X'; t := t + 'd';
  writeln(s, ' ', t);
  t := changed(s);
  writeln(s, ' ', t);
  t := same(s); s := s + s + '-' + s; t[3] := 'Z';
  writeln(s, ' ', t);
  r.text := t; q := r; r.text := r.text + '1' + '2'; q.text := concat(q.text, 'q', 'r');
  writeln(t, ' ', r.text, ' ', q.text);
  new(p); p^.text := 'p'; p^.text := p^.text + t;
  i := 1; a[1] := t; a[2] := t; a[i + 1] := a[i + 1] + 'two'; a[i] := a[i + 1] + 'one';
  writeln(p^.text, ' ', a[1], ' ', a[2]);
  s := 'hello'; t := s; insert(s, s, 3); delete(t, 2, 2);
  writeln(s, ' ', t);
  delete(s, 0, 1); delete(s, 9, 100); delete(s, 20, 1); insert('<', s, -1); insert('>', s, 99);
  short := s;
  writeln(s, ' ', short, ' ', copy(s, 2, 3), copy(s, 50, 1), ' ', pos('l', s), ' ', s < t, ' ', s = same(s));
  delete(t, 1, 3);
  writeln(t = '', ' ', -length(s) and 12, ' ', -length(s) shr 1, ' ', ord(^\));
  s := 'abc';
  case s of 'abd': write('no'); 'abc': write('yes') end;
  for c in s do begin write(c); s := s + c end;
  writeln(s);

  { Each of these would take the square of its length if strings were copied. }
  s := ''; n := 0;
  for i := 1 to 50000 do begin s := s + 'a' + 'b'; r.text := r.text + 'c' end;
  for i := 1 to length(s) do
    if (s <> '') and (copy(s, i, 1) = 'a') and (pos('b', s) = 2) and (length(same(s)) > 0) then n := n + 1;
  while s <> '' do delete(s, length(s), 1);
  writeln(n, ' ', length(r.text))
end.
