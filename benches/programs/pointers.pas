{ A search tree and a list, built, walked and disposed of. }
type
  link = ^node;
  node = record key: longint; left, right: link end;
var root, list, cell: link; round, i, seed: longint; total: int64;

procedure put(var tree: link; key: longint);
begin
  if tree = nil then
  begin
    new(tree);
    tree^.key := key; tree^.left := nil; tree^.right := nil
  end
  else if key < tree^.key then put(tree^.left, key)
  else put(tree^.right, key)
end;

procedure fell(tree: link);
begin
  if tree <> nil then
  begin
    fell(tree^.left);
    total := total + tree^.key;
    fell(tree^.right);
    dispose(tree)
  end
end;

begin
  total := 0; seed := 1;
  for round := 1 to 20 do
  begin
    root := nil; list := nil;
    for i := 1 to 20000 do
    begin
      seed := (seed * 1103 + 12345) mod 1000003;
      put(root, seed);
      new(cell); cell^.key := seed; cell^.right := list; list := cell
    end;
    fell(root);
    for i := 1 to 20 do
    begin
      cell := list;
      while cell <> nil do begin total := total + cell^.key; cell := cell^.right end
    end;
    while list <> nil do begin cell := list; list := list^.right; dispose(cell) end
  end;
  writeln(total)
end.
