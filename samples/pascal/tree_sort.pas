{ Sorts numbers in a binary tree: pointers, recursion and a routine as a parameter. }
program treesort(input, output);
type
  tree = ^node;
  node = record
    key: integer;
    left, right: tree
  end;
var
  root: tree;
  number: integer;

procedure add(var place: tree; value: integer);
begin
  if place = nil then
  begin
    new(place);
    with place^ do
    begin
      key := value;
      left := nil;
      right := nil
    end
  end
  else if value < place^.key then add(place^.left, value)
  else add(place^.right, value)
end;

procedure walk(place: tree; procedure visit(key: integer));
begin
  if place <> nil then
  begin
    walk(place^.left, visit);
    visit(place^.key);
    walk(place^.right, visit)
  end
end;

procedure show(key: integer);
begin
  writeln(key)
end;

begin
  root := nil;
  while not eof do
  begin
    readln(number);
    add(root, number)
  end;
  walk(root, show)
end.
