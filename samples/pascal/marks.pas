// The classroom dialect: no heading, crt, strings, a typed constant and ranges in case.
uses crt;
const titles: array [1..2] of string = ('pass', 'fail');
var
  full_name: string[30];
  mark: byte;
begin
  clrscr;
  readln(full_name, mark);
  full_name[1] := upcase(full_name[1]);
  case mark of
    50..100: writeln(full_name + ': ' + titles[1])
  else
    textcolor(red);
    writeln(full_name + ': ' + titles[2])
  end;
  readkey
end.
