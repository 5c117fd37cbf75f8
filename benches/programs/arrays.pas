{ A sieve, a product of matrices and an insertion sort. }
const limit = 2000000; side = 200; count = 8000;
var
  composite: array [2..limit] of boolean;
  a, b, c: array [1..side, 1..side] of longint;
  keys: array [0..count] of longint;
  i, j, k, primes, sum: longint;
begin
  primes := 0;
  for i := 2 to limit do
    if not composite[i] then
    begin
      primes := primes + 1;
      j := 2 * i;
      while j <= limit do begin composite[j] := true; j := j + i end
    end;

  for i := 1 to side do
    for j := 1 to side do begin a[i, j] := i + j; b[i, j] := i - j end;
  for i := 1 to side do
    for j := 1 to side do
    begin
      sum := 0;
      for k := 1 to side do sum := sum + a[i, k] * b[k, j];
      c[i, j] := sum
    end;

  keys[0] := -1;
  for i := 1 to count do
  begin
    k := i * 7919 mod 10007;
    j := i;
    while keys[j - 1] > k do begin keys[j] := keys[j - 1]; j := j - 1 end;
    keys[j] := k
  end;
  writeln(primes, ' ', c[7, 9], ' ', keys[count div 2])
end.
