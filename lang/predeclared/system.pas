{ More of Free Pascal's system unit, which needs no `uses`. iso.pas explains the notation. }

const
  maxlongint = 2147483647; maxsmallint = 32767; maxsint = 9223372036854775807;
  lineending = #10; slinebreak = #10; directoryseparator = '/';

type
  longword = 0..4294967295;
  cardinal = longword; dword = longword;
  uint64 = qword; nativeuint = qword; sizeuint = qword; ptruint = qword;
  nativeint = int64; sizeint = int64; ptrint = int64;
  int8 = shortint; int16 = smallint; int32 = longint;
  uint8 = byte; uint16 = word; uint32 = longword;
  ansichar = char;
  textfile = text;
  valreal = extended;
  tdatetime = double;

var
  stderr, erroutput, stdout: text;
  randseed: longword;
  exitcode: longint;

function paramcount: integer; external;
function paramstr(number: integer): string; external;
function ioresult: integer; external;
procedure erase(var f: anyfile); external;
procedure rename(var f: anyfile; name: string); external;
procedure flush(var f: text); external;
procedure truncate(var f: anyfile); external;
function seekeof(var optional_file: text): boolean; external;
function seekeoln(var optional_file: text): boolean; external;
procedure runerror(optional_code: integer); external;
procedure assert(claim: boolean; optional_message: string); external;

function lo(x: integer): integer; external;
function hi(x: integer): integer; external;
function stringofchar(c: char; count: integer): ansistring; external;
function space(count: integer): string; external;
function hexstr(x, digits: integer): string; external;
function octstr(x, digits: integer): string; external;
function binstr(x, digits: integer): string; external;
procedure fillbyte(var x: anything; count: integer; value: byte); external;
procedure move(var source, target: anything; count: integer); external;
function assigned: boolean; special;
procedure include; special;
procedure exclude; special;

begin end.
