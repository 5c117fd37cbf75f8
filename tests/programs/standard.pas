{ Standard Pascal: buffer variables, routine parameters, variants and a jump out of a routine. }
program standard(input, output);
label 9;
type
  shape = (circle, box);
  figure = record
    case kind: shape of
      circle: (radius: real);
      box: (width, height: integer)
  end;
  word = packed array [1..5] of char;
var
  f: file of figure; t: text; one: figure; w: word; loose: array [0..9] of char;
  i, n: integer; r: real; c: char; p: ^figure;

function sum(function term(k: integer): real; n: integer): real;
var k: integer; total: real;
begin
  total := 0;
  for k := 1 to n do total := total + term(k);
  sum := total
end;

procedure series(power: integer);
  function term(k: integer): real;
  var j: integer; value: real;
  begin
    value := 1;
    for j := 1 to power do value := value / k;
    term := value
  end;
begin
  writeln(power, sum(term, 10), sum(term, 10):10, sum(term, 10):8:4);
  if power = 3 then goto 9;
  series(power + 1)
end;

begin
  rewrite(f);
  f^.kind := circle; f^.radius := 1.5; put(f);
  new(p, box); p^.kind := box; p^.width := 2; p^.height := 3;
  one.kind := box; one.width := p^.width; one.height := p^.height; write(f, one); dispose(p, box);
  reset(f);
  while not eof(f) do
  begin
    case f^.kind of
      circle: writeln(f^.radius);
      box: writeln(f^.width * f^.height:3)
    end;
    get(f)
  end;
  rewrite(t); writeln(t, 12, 2.5:5:1, 'x'); write(t, 'end'); reset(t);
  read(t, i, r, c); writeln(i:1, r:4:1, c, eoln(t), '|'); readln(t); read(t, c); writeln(c);
  w := 'hello'; for i := 0 to 9 do loose[i] := '.'; unpack(w, loose, 2); pack(loose, 4, w);
  writeln(w, w:3, w:7, true, false:2, w < 'lm...', (-7) mod 3:2, round(2.5):2, round(-2.5):3);
  n := 0;
  while not eof do
  begin
    while not eoln do begin n := n + 1; write(input^); get(input) end;
    readln; writeln(n)
  end;
  series(1);
9:
  writeln('done')
end.
