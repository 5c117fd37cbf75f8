{ The sieve of Eratosthenes, on a set. }
program sieve(output);
const limit = 100;
var
  left: set of 2..limit;
  prime, multiple: integer;
begin
  left := [2..limit];
  for prime := 2 to limit do
    if prime in left then
    begin
      write(prime:4);
      multiple := prime;
      repeat
        left := left - [multiple];
        multiple := multiple + prime
      until multiple > limit
    end;
  writeln
end.
