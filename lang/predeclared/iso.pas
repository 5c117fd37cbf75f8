{ The names that ISO 7185 requires, apart from its five types and `true` and `false`.

  The files in this folder may use some types that programs cannot: `anyordinal`, `anynumber`,
  `anyfile` and `anything` each stand for a family, and a result of type `same` has the type of the
  first argument. A parameter whose name starts with `optional` may be left out. A routine marked
  `special` has rules that no heading can state; src/pascal/checker/special.rs has them. }

const maxint = 2147483647;

var input, output: text;

function abs(x: anynumber): same; external;
function sqr(x: anynumber): same; external;
function sin(x: real): real; external;
function cos(x: real): real; external;
function exp(x: real): real; external;
function ln(x: real): real; external;
function sqrt(x: real): real; external;
function arctan(x: real): real; external;
function trunc(x: real): integer; external;
function round(x: real): integer; external;
function ord(x: anyordinal): integer; external;
function chr(x: integer): char; external;
function succ(x: anyordinal): same; external;
function pred(x: anyordinal): same; external;
function odd(x: integer): boolean; external;
function eof(var optional_file: anyfile): boolean; external;
function eoln(var optional_file: text): boolean; external;

procedure rewrite(var f: anyfile); external;
procedure reset(var f: anyfile); external;
procedure put(var f: anyfile); external;
procedure get(var f: anyfile); external;
procedure page(var optional_file: text); external;

procedure read; special;
procedure readln; special;
procedure write; special;
procedure writeln; special;
procedure new; special;
procedure dispose; special;
procedure pack; special;
procedure unpack; special;

begin end.
