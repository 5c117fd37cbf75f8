{ What the classroom dialect adds, apart from the types that no declaration can describe: the strings,
  `single`, `extended` and `qword`. iso.pas explains the notation. }

const pi = 3.14159265358979323846;

type
  byte = 0..255;
  word = 0..65535;
  shortint = -128..127;
  smallint = -32768..32767;
  longint = integer;
  int64 = -9223372036854775807 - 1..9223372036854775807;
  double = real;

function pos(part, whole: string; optional_start: integer): integer; external;
function upcase(s: string): same; external;
function lowercase(s: string): same; external;
procedure val(s: string; var value, optional_code: anynumber); external;
function length: integer; special;
function copy: string; special;
procedure delete; special;
procedure insert; special;
procedure setlength; special;
function concat: string; special;
procedure str; special;

procedure inc(var x: anyordinal; optional_step: integer); external;
procedure dec(var x: anyordinal; optional_step: integer); external;
procedure halt(optional_status: integer); external;
procedure randomize; external;
function int(x: real): real; external;
function frac(x: real): real; external;
procedure fillchar(var x: anything; count: integer; value: anyordinal); external;
function random: real; special;
function sizeof: integer; special;
function low: integer; special;
function high: integer; special;
procedure exit; special;
procedure break; special;
procedure continue; special;

procedure assign(var f: anyfile; name: string); external;
procedure close(var f: anyfile); external;
procedure append(var f: text); external;
procedure seek(var f: anyfile; position: integer); external;
function filesize(var f: anyfile): integer; external;
function filepos(var f: anyfile): integer; external;

begin end.
