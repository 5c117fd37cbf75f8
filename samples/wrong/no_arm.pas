{ options: --run --std iso }
program p(output);
begin
  case 1 + 2 of 1, 2: writeln('few') end  { error E0510 }
end.
