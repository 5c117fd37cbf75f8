{ Short and long strings, arrays of characters, and sets. }
uses sysutils;
type day = (mon, tue, wed); days = set of day; name = string[5];
const vowels = ['a', 'e', 'i', 'o', 'u']; greeting = 'Hello' + ', ' + 'world';
  names: array [day] of name = ('Mon', 'Tue', 'Wednesday');
var s, t: string; a, b: ansistring; n: name; z: array [0..4] of char; p: array [1..4] of char;
  seen: set of char; free: days; d: day; c: char; i, code: longint;

procedure shout(var text: string);
begin text := upcase(text) + '!' end;

function reversed(text: string): string;
begin
  if length(text) <= 1 then reversed := text else reversed := reversed(copy(text, 2, 255)) + text[1]
end;

function letters(const text: ansistring): days;
begin letters := [mon]; if pos('w', text) > 0 then include(letters, wed) end;

begin
  s := greeting; shout(s); writeln(s, ' ', reversed(s), ' ', ord(s[0]), high(n));
  n := s; writeln(n, '|', n:7, '|', names[wed], '|', copy(s, 0, 2), copy(s, 12, 9), copy(s, 99, 1), '|');
  t := ''; for i := 1 to 300 do t := t + chr(97 + i mod 26); writeln(length(t));
  a := ''; for i := 1 to 300 do a := a + 'xy'; b := a; b[1] := 'Q'; a := a + b; writeln(length(a), a[1], b[1], a[601]);
  setlength(b, 3); insert('--', b, 2); delete(b, 1, 1); writeln(b, ' ', concat(b, '+', n), ' ', b < a, b = '--yx');
  z := 'ab'; p := 'abcd'; s := z; writeln(z, '|', p:6, '|', length(s), length(z), p > z, ' ', 'é', length('é'), #65#66);
  seen := []; for i := 1 to length(greeting) do seen := seen + [lowercase(greeting[i])];
  for c := 'a' to 'z' do if c in seen - vowels then write(c); writeln(vowels * seen = ['e', 'o'], ['e'] <= vowels, seen >= vowels);
  free := letters('two'); exclude(free, mon); for d := mon to wed do write(d in free, ' ', d:4, ord(d)); writeln;
  val(' 12', i, code); write(i, code); val('12 ', i, code); write(i, code); val('$1f', i, code); write(i, code); val('', i, code); writeln(code);
  case trim(' go ') of 'a'..'f': write(1); 'go', 'run': write(2) else write(3) end;
  writeln(stringreplace('aXbxc', 'x', '--', [rfreplaceall, rfignorecase]), comparetext('a', 'A'), quotedstr('it''s'), inttohex(255, 4));
  writeln(stringofchar('=', 3), leftstr(s, 1), rightstr(greeting, 2), booltostr(true, true), binstr(5, 4), trystrtoint('x', i));
  readln(s); read(c, n); readln(p); read(d, i); writeln(s, '|', c, '|', n, '|', p, '|', d, i, eoln, seekeof)
end.
