{ What `uses crt` and `uses wincrt` add. iso.pas explains the notation. }

const
  black = 0; blue = 1; green = 2; cyan = 3; red = 4; magenta = 5; brown = 6; lightgray = 7;
  darkgray = 8; lightblue = 9; lightgreen = 10; lightcyan = 11; lightred = 12; lightmagenta = 13;
  yellow = 14; white = 15; blink = 128;

var textattr: byte;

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
