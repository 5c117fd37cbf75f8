{ What `uses crt` and `uses wincrt` add. iso.pas explains the notation. }

const
  black = 0; blue = 1; green = 2; cyan = 3; red = 4; magenta = 5; brown = 6; lightgray = 7;
  darkgray = 8; lightblue = 9; lightgreen = 10; lightcyan = 11; lightred = 12; lightmagenta = 13;
  yellow = 14; white = 15; blink = 128;
  bw40 = 0; co40 = 1; bw80 = 2; co80 = 3; mono = 7; font8x8 = 256; c40 = co40; c80 = co80;

var
  textattr: byte;
  lastmode, windmin, windmax: word;
  windminx, windminy, windmaxx, windmaxy, screenwidth, screenheight: longint;
  checkbreak, checkeof, checksnow, directvideo: boolean;

procedure clrscr; external;
procedure clreol; external;
procedure delline; external;
procedure insline; external;
procedure gotoxy(x, y: integer); external;
function wherex: integer; external;
function wherey: integer; external;
procedure window(left, top, right, bottom: integer); external;
procedure cursoron; external;
procedure cursoroff; external;
procedure cursorbig; external;
procedure assigncrt(var f: text); external;

procedure textcolor(colour: integer); external;
procedure textbackground(colour: integer); external;
procedure textmode(mode: integer); external;
procedure highvideo; external;
procedure lowvideo; external;
procedure normvideo; external;

function readkey: char; external;
function keypressed: boolean; external;
procedure delay(milliseconds: integer); external;
procedure sound(hertz: integer); external;
procedure nosound; external;
procedure initwincrt; external;
procedure donewincrt; external;

begin end.
