{ What `uses sysutils` adds. iso.pas explains the notation. }

type tfloatformat = (ffgeneral, ffexponent, fffixed, ffnumber, ffcurrency);

function inttostr(x: integer): ansistring; external;
function inttohex(x, digits: integer): ansistring; external;
function strtoint(s: string): integer; external;
function strtoint64(s: string): int64; external;
function strtointdef(s: string; default: integer): integer; external;
function strtoint64def(s: string; default: int64): int64; external;
function trystrtoint(s: string; var value: anyordinal): boolean; external;
function floattostr(x: extended): ansistring; external;
function floattostrf(x: extended; style: tfloatformat; precision, digits: integer): ansistring; external;
function formatfloat(picture: string; x: extended): ansistring; external;
function strtofloat(s: string): extended; external;
function strtofloatdef(s: string; default: extended): extended; external;
function trystrtofloat(s: string; var value: anynumber): boolean; external;
function booltostr(b: boolean; optional_in_words: boolean): ansistring; external;
function format: ansistring; special;

function uppercase(s: string): ansistring; external;
function ansiuppercase(s: string): ansistring; external;
function ansilowercase(s: string): ansistring; external;
function trim(s: string): ansistring; external;
function trimleft(s: string): ansistring; external;
function trimright(s: string): ansistring; external;
function leftstr(s: string; count: integer): ansistring; external;
function rightstr(s: string; count: integer): ansistring; external;
function quotedstr(s: string): ansistring; external;
function comparestr(a, b: string): integer; external;
function comparetext(a, b: string): integer; external;
function ansicomparestr(a, b: string): integer; external;
function ansicomparetext(a, b: string): integer; external;
function sametext(a, b: string): boolean; external;

type
  treplaceflag = (rfreplaceall, rfignorecase);
  treplaceflags = set of treplaceflag;

function stringreplace(s, old, replacement: string; flags: treplaceflags): ansistring; external;

function fileexists(name: string): boolean; external;
function deletefile(name: string): boolean; external;
function renamefile(old, name: string): boolean; external;

function now: tdatetime; external;
function date: tdatetime; external;
function time: tdatetime; external;
function gettickcount64: int64; external;
function isleapyear(year: integer): boolean; external;
procedure decodedate(moment: tdatetime; var year, month, day: anyordinal); external;
procedure decodetime(moment: tdatetime; var hour, minute, second, millisecond: anyordinal); external;
function datetostr(moment: tdatetime): ansistring; external;
function timetostr(moment: tdatetime): ansistring; external;
function datetimetostr(moment: tdatetime): ansistring; external;
function formatdatetime(picture: string; moment: tdatetime): ansistring; external;
procedure sleep(milliseconds: integer); external;
procedure beep; external;

begin end.
