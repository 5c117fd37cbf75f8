{ Recursion, nested routines and `var` parameters. }
var moves: longint;

function fibonacci(n: longint): longint;
begin
  if n < 2 then fibonacci := n else fibonacci := fibonacci(n - 1) + fibonacci(n - 2)
end;

procedure hanoi(discs: longint; var count: longint);
  procedure shift(n, source, target, spare: longint);
  begin
    if n > 0 then
    begin
      shift(n - 1, source, spare, target);
      count := count + 1;
      shift(n - 1, spare, target, source)
    end
  end;
begin
  shift(discs, 1, 2, 3)
end;

begin
  moves := 0;
  hanoi(22, moves);
  writeln(fibonacci(33), ' ', moves)
end.
