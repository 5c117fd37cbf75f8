{ What Free Pascal adds in the modes `objfpc` and `delphi`. iso.pas explains the notation. }

procedure assignfile(var f: anyfile; name: string); external;
procedure closefile(var f: anyfile); external;

begin end.
