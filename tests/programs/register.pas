{ Records, a menu, a typed file and a text file, as a first course writes them. }
program register;
uses sysutils;
const
  capacity = 20;
  width = 4 * 3;
type
  grade = (fail, pass, merit);
  student = record
    name: string[20];
    age: byte;
    marks: array [1..3] of real;
    standing: grade
  end;
  class_list = array [1..capacity] of student;
var
  people: class_list;
  count, choice: integer;
  store: file of student;
  report: text;
  line: string;

function mean(const s: student): real;
var k: integer; sum: real;
begin
  sum := 0;
  for k := low(s.marks) to high(s.marks) do
    sum += s.marks[k];
  mean := sum / length(s.marks)
end;

function judged(average: real): grade;
begin
  if average < 5 then
    judged := fail
  else if average < 8.5 then
    judged := pass
  else
    judged := merit
end;

procedure add(var list: class_list;
              var n: integer);
var k: integer;
begin
  inc(n);
  with list[n] do
  begin
    readln(name);
    read(age);
    for k := 1 to 3 do
      read(marks[k]);
    readln;
    standing := judged(mean(list[n]))
  end
end;

procedure sort(var list: class_list; n: integer);
var i, j: integer; spare: student;
begin
  for i := 1 to n - 1 do
    for j := n downto i + 1 do
      if uppercase(list[j].name) < uppercase(list[j - 1].name) then
      begin
        spare := list[j];
        list[j] := list[j - 1];
        list[j - 1] := spare
      end
end;

procedure save;
var i: integer;
begin
  assign(store, 'class.dat');
  rewrite(store);
  for i := 1 to count do
    write(store, people[i]);
  close(store)
end;

procedure show;
var s: student;
begin
  assign(report, 'report.txt');
  rewrite(report);
  reset(store);
  while not eof(store) do
  begin
    read(store, s);
    writeln(report, filepos(store):2, '. ', s.name:width, s.age:4, mean(s):8:2, ' ', s.standing:6, '|', mean(s));
  end;
  close(store);
  close(report);
  reset(report);
  repeat
    readln(report, line);
    writeln(line)
  until eof(report);
  close(report);
  erase(report);
  writeln(fileexists('report.txt'), ' ', sizeof(student))
end;

begin
  count := 0;
  repeat
    write('1 add, 2 show, 0 stop: ');
    readln(choice);
    case choice of
      1: add(people, count);
      2: begin
           sort(people, count);
           save;
           show
         end;
      0: writeln('bye')
    else
      writeln('no such choice')
    end
  until choice = 0;
  readln
end.
