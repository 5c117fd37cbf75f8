{ Integers of every size, pointers, variants, dynamic arrays and jumps. }
{$mode objfpc}
label 1;
type
  link = ^node;
  node = record key: longint; left, right: link end;
  row = array of longint;
  overlay = packed record case boolean of true: (whole: longword); false: (bytes: array [0..3] of byte) end;
  bag = record items: row; title: ansistring end;
var
  root: link; i, j: longint; b: byte; c: cardinal; q: qword; big: int64; o: overlay;
  grid: array of row; one, two: bag; table: array [-2..2, boolean] of smallint;

procedure insert(var tree: link; key: longint);
begin
  if tree = nil then begin new(tree); tree^.key := key; tree^.left := nil; tree^.right := nil end
  else if key < tree^.key then insert(tree^.left, key)
  else insert(tree^.right, key)
end;

function walk(tree: link): longint;
var depth: longint;
  procedure visit(t: link; level: longint);
  begin
    if not assigned(t) then exit;
    if level > depth then depth := level;
    visit(t^.left, level + 1); write(t^.key, ' '); visit(t^.right, level + 1); dispose(t)
  end;
begin depth := 0; visit(tree, 1); result := depth end;

function squares(n: longint): row;
var k: longint;
begin
  result := nil;
  for k := 0 to n - 1 do begin setlength(result, k + 1); result[k] := k * k end
end;

function total(v: array of longint): int64;
var k: longint;
begin
  result := 0;
  for k := high(v) downto 0 do begin result += v[k]; v[k] := 0 end
end;

function counter: longint;
const calls: longint = 0;
var fresh: longint = 10;
begin inc(calls); inc(fresh); counter := calls; counter := counter * 100 + fresh end;

function first_odd(const v: row): longint;
var k: longint;
begin
  for k := 0 to high(v) do begin if not odd(v[k]) then continue; exit(v[k]) end;
  result := -1
end;

procedure skip; begin i := i + 3 end;

begin
  root := nil; for i := 1 to 9 do insert(root, i * 7 mod 10); writeln(walk(root));
  b := 200; c := 5; i := 3; big := 2000000000;
  writeln(not b, ' ', b shl 4, ' ', i shl 31, ' ', i shl 33, ' ', 1 shl 40, ' ', not c, ' ', c - 6, ' ', big * big, ' ', -7 div 2, -7 mod i);
  i := -8; writeln(i shr 1, ' ', i xor 5, ' ', lo(i), ' ', hi(b), ' ', byte(i), ' ', shortint(b), ' ', boolean(1), low(longint), high(word));
  q := high(qword); writeln(q, ' ', q div 10, ' ', q mod 7, ' ', q > 1, ' ', q - 5);
  o.whole := $01020304; writeln(o.bytes[0], o.bytes[3], sizeof(o), sizeof(node));
  fillchar(table, sizeof(table), 1); table[-2, true] := -1; writeln(table[2, false], table[-2, 1 < 2]);
  one.items := squares(5); one.title := 'one'; two := one; two.items[0] := 9; setlength(two.items, 2); two.items[1] := 8; two.title[1] := 'O';
  writeln(one.items[0], one.items[1], one.title, two.title, total(one.items), total(one.items), total([1, 2]), first_odd(copy(one.items, 2, 3)));
  setlength(grid, 2, 3); grid[1, 2] := 4; grid[0] := [5, 6];
  writeln(length(grid[0]), length(grid[1]), grid[0][1], grid[1][2], counter, counter);
  for i := 1 to 200000 do begin two.items := squares(3); j := two.items[2] end; writeln(j, one.items[4]);
  for i := 1 to 10 do begin write(i, ' '); skip end; j := 7; for j := 3 to 1 do; writeln(i, j);
  i := 0; 1: inc(i); if i < 3 then goto 1;
  while true do begin dec(i); if i = 0 then break end;
  {$IFDEF NEVER} writeln('left out'); {$ENDIF}
  {$R-}{$Q-} b := 250; inc(b, 10); big := high(int64); big := big + 1; c := 0; c := c - 1; writeln(b, ' ', big, ' ', c);
  halt(0); writeln('not reached')
end.
