{ tinyc's design in ISO 7185 Pascal: a table-driven scanner with a perfect hash for keywords, a
  recursive-descent parser, and one table of hashpjw chains whose entries carry scope numbers.

      tinyc lang/self/front.pas --std iso --run < FILE

  prints what `tinyc FILE --std iso --tokens --chains --buckets 211` prints, or stops at the first
  syntax error, undeclared name or name declared twice. Of types it knows just enough to find fields.

  tinylex writes the three parts marked `generated`, from lang/pascal.lex. }

program front(input, output);

label 99;  { the end, after an error }

const
  maxSource = 2000000;  { bytes }
  buckets = 211;
  newline = 10;
  wordLength = 9;
  required = -1;        { the number of the scope that the standard's own names are in }
  stuck = -1;           { where a missing transition leads }

  { generated: sizes }
  startState = 1; lastState = 60; lastClass = 31; otherClasses = 3; lastSlot = 100; multiplier = 23;
  { end }

type
  { generated: kinds }
  kind = ( andToken, arrayToken, beginToken, caseToken, constToken, divToken, doToken, downtoToken,
  elseToken, endToken, fileToken, forToken, functionToken, gotoToken, ifToken, inToken, labelToken,
  modToken, nilToken, notToken, ofToken, orToken, packedToken, procedureToken, programToken,
  recordToken, repeatToken, setToken, thenToken, toToken, typeToken, untilToken, varToken,
  whileToken, withToken, idToken, numToken, realToken, stringToken, errorToken, assignToken,
  eqToken, neToken, ltToken, leToken, gtToken, geToken, plusToken, minusToken, timesToken,
  overToken, shlToken, shrToken, powerToken, symdiffToken, plusbyToken, minusbyToken, timesbyToken,
  overbyToken, lparenToken, rparenToken, lbracketToken, rbracketToken, caretToken, dotToken,
  dotdotToken, commaToken, colonToken, semiToken, endOfText );
  { end }

  word = packed array [1..wordLength] of char;
  message = packed array [1..28] of char;
  state = stuck..lastState;
  class = 0..lastClass;
  action = (reject, skip, accept, mayBeKeyword);

  { A stretch of the source, from first up to just before last. }
  name = record first, last, line: integer end;

  scopeLink = ^scopeNode;
  typeLink = ^typeNode;
  entryLink = ^entryNode;
  withLink = ^withNode;

  scopeNode = record number: integer; isOpen: boolean end;

  { A simple type is nil. }
  typeNode = record
    inner: typeLink;       { an array's element, a file's component or a pointer's target }
    fields: scopeLink;     { a record's }
    target: name;          { a pointer's, until its type section ends }
    nextPointer: typeLink
  end;

  entryNode = record
    spelling: name;
    scope: scopeLink;
    ofType: typeLink;      { for a function, that of its result }
    isProcedure: boolean;
    awaited: scopeLink;    { the scope of a routine whose body has not come yet }
    older: entryLink;      { the next in its chain }
    next: entryLink        { the next in its list, until it is declared }
  end;

  { Names whose scope or type is not known yet. }
  list = record head, tail: entryLink end;

  withNode = record fields: scopeLink; outer: withLink end;

var
  source: packed array [1..maxSource] of char;
  size, position, line, column: integer;

  asciiClass: array [0..127] of class;
  otherClass: array [1..otherClasses] of record from: integer; number: class end;
  transition: array [0..lastState, class] of state;
  accepting: array [0..lastState] of record what: action; yields: kind end;
  keywords: array [0..lastSlot] of record spelling: word; yields: kind end;
  kindName: array [kind] of word;

  token: kind;             { the next token }
  here: name;              { and its text }

  chains: array [0..210] of entryLink;
  scopeCount: integer;
  current: scopeLink;      { that of the innermost block }
  withs: withLink;
  pointers: typeLink;      { those of this type section, whose targets may come later }
  inTypeSection: boolean;


{ ---------------------------------------- The source ---------------------------------------- }

procedure stop(at: integer; why: message; culprit: name);
var i, length: integer;
begin
  length := 28;
  while why[length] = ' ' do length := length - 1;
  write('error: line ', at:1, ': ', why:length, ' ');
  for i := culprit.first to culprit.last - 1 do
    if ord(source[i]) >= ord(' ') then write(source[i]);
  writeln;
  goto 99
end;

procedure append(c: char);
begin
  if size = maxSource then stop(line, 'the program is too long     ', here);
  size := size + 1;
  source[size] := c
end;

procedure readSource;
var c: char;
begin
  while not eof do
  begin
    while not eoln do begin read(c); append(c) end;
    readln;
    append(chr(newline))
  end
end;

{ Takes the UTF-8 character at a position. A byte that starts none stands for itself. }
function takeCharacter(var at: integer): integer;
var code, more: integer;
begin
  code := ord(source[at]);
  at := at + 1;
  if code >= 192 then
  begin
    more := 1 + ord(code >= 224) + ord(code >= 240);
    case more of
      1: code := code mod 32;
      2: code := code mod 16;
      3: code := code mod 8
    end;
    while (more > 0) and (at <= size) do
      if ord(source[at]) div 64 = 2 then
      begin
        code := code * 64 + ord(source[at]) mod 64;
        at := at + 1;
        more := more - 1
      end
      else more := 0
  end;
  takeCharacter := code
end;

function lower(c: char): char;
begin
  if c in ['A'..'Z'] then lower := chr(ord(c) - ord('A') + ord('a')) else lower := c
end;

function same(a, b: name): boolean;
var i: integer; equal: boolean;
begin
  equal := a.last - a.first = b.last - b.first;
  i := 0;
  while equal and (a.first + i < a.last) do
  begin
    equal := lower(source[a.first + i]) = lower(source[b.first + i]);
    i := i + 1
  end;
  same := equal
end;

{ The name in lower case, or blanks if it is too long for a word. }
procedure spell(n: name; var w: word);
var i: integer;
begin
  w := '         ';
  if n.last - n.first <= wordLength then
    for i := n.first to n.last - 1 do w[i - n.first + 1] := lower(source[i])
end;

function spells(n: name; wanted: word): boolean;
var w: word;
begin
  spell(n, w);
  spells := w = wanted
end;


{ ---------------------------------------- The scanner ---------------------------------------- }

procedure loadTables;
var s: state; c: class; slot, others: integer;

  { The characters from first to last are of one class. }
  procedure classify(first, last: integer; number: class);
  var code: integer;
  begin
    if first < 128 then
      for code := first to last do asciiClass[code] := number
    else
    begin
      others := others + 1;
      otherClass[others].from := first;
      otherClass[others].number := number
    end
  end;

  procedure edge(from: state; first, last: class; next: state);
  var c: class;
  begin
    for c := first to last do transition[from, c] := next
  end;

  procedure ends(s: state; what: action; yields: kind);
  begin
    accepting[s].what := what;
    accepting[s].yields := yields
  end;

  procedure keyword(slot: integer; spelling: word; yields: kind);
  begin
    keywords[slot].spelling := spelling;
    keywords[slot].yields := yields
  end;

begin
  others := 0;
  for s := 0 to lastState do
  begin
    ends(s, reject, errorToken);
    for c := 0 to lastClass do transition[s, c] := stuck
  end;
  for slot := 0 to lastSlot do keyword(slot, '?        ', errorToken);

  { generated: tables }
  classify(0, 8, 0); classify(9, 9, 1); classify(10, 10, 2); classify(11, 12, 1);
  classify(13, 13, 2); classify(14, 31, 0); classify(32, 32, 1); classify(33, 34, 0);
  classify(35, 35, 3); classify(36, 36, 4); classify(37, 37, 5); classify(38, 38, 6);
  classify(39, 39, 7); classify(40, 40, 8); classify(41, 41, 9); classify(42, 42, 10);
  classify(43, 43, 11); classify(44, 44, 12); classify(45, 45, 13); classify(46, 46, 14);
  classify(47, 47, 15); classify(48, 49, 16); classify(50, 55, 17); classify(56, 57, 18);
  classify(58, 58, 19); classify(59, 59, 20); classify(60, 60, 21); classify(61, 61, 22);
  classify(62, 62, 23); classify(63, 63, 0); classify(64, 64, 24); classify(65, 68, 25);
  classify(69, 69, 26); classify(70, 70, 25); classify(71, 90, 27); classify(91, 91, 28);
  classify(92, 92, 0); classify(93, 93, 29); classify(94, 94, 24); classify(95, 95, 27);
  classify(96, 96, 0); classify(97, 100, 25); classify(101, 101, 26); classify(102, 102, 25);
  classify(103, 122, 27); classify(123, 123, 30); classify(124, 124, 0); classify(125, 125, 31);
  classify(126, 127, 0); classify(128, maxint, 0); classify(160, maxint, 1);
  classify(161, maxint, 0);

  edge(0, 1, 2, 2); edge(0, 3, 3, 3); edge(0, 4, 4, 4); edge(0, 5, 5, 5); edge(0, 6, 6, 6);
  edge(0, 7, 7, 7); edge(0, 8, 8, 8); edge(0, 9, 9, 9); edge(0, 10, 10, 10); edge(0, 11, 11, 11);
  edge(0, 12, 12, 12); edge(0, 13, 13, 13); edge(0, 14, 14, 14); edge(0, 15, 15, 15);
  edge(0, 16, 18, 16); edge(0, 19, 19, 17); edge(0, 20, 20, 18); edge(0, 21, 21, 19);
  edge(0, 22, 22, 20); edge(0, 23, 23, 21); edge(0, 24, 24, 22); edge(0, 25, 27, 23);
  edge(0, 28, 28, 24); edge(0, 29, 29, 25); edge(0, 30, 30, 26); edge(1, 1, 2, 2); edge(1, 3, 3, 3);
  edge(1, 4, 4, 4); edge(1, 7, 7, 7); edge(1, 8, 8, 27); edge(1, 9, 9, 9); edge(1, 10, 10, 10);
  edge(1, 11, 11, 11); edge(1, 12, 12, 12); edge(1, 13, 13, 13); edge(1, 14, 14, 14);
  edge(1, 15, 15, 28); edge(1, 16, 18, 16); edge(1, 19, 19, 17); edge(1, 20, 20, 18);
  edge(1, 21, 21, 19); edge(1, 22, 22, 20); edge(1, 23, 23, 21); edge(1, 24, 24, 22);
  edge(1, 25, 27, 23); edge(1, 28, 28, 24); edge(1, 29, 29, 25); edge(1, 30, 30, 29);
  edge(2, 1, 2, 2); edge(3, 4, 4, 30); edge(3, 16, 18, 31); edge(4, 16, 18, 32);
  edge(4, 25, 26, 32); edge(5, 16, 16, 33); edge(6, 16, 17, 34); edge(7, 0, 1, 7); edge(7, 3, 6, 7);
  edge(7, 7, 7, 35); edge(7, 8, 31, 7); edge(8, 10, 10, 36); edge(8, 14, 14, 24);
  edge(10, 10, 10, 37); edge(10, 22, 22, 38); edge(11, 22, 22, 39); edge(13, 22, 22, 40);
  edge(14, 9, 9, 25); edge(14, 14, 14, 41); edge(15, 15, 15, 42); edge(15, 22, 22, 43);
  edge(16, 14, 14, 44); edge(16, 16, 18, 16); edge(16, 26, 26, 45); edge(17, 22, 22, 46);
  edge(19, 21, 21, 47); edge(19, 22, 22, 48); edge(19, 23, 23, 49); edge(21, 21, 21, 50);
  edge(21, 22, 22, 51); edge(21, 23, 23, 52); edge(23, 16, 18, 23); edge(23, 25, 27, 23);
  edge(26, 0, 30, 26); edge(26, 31, 31, 53); edge(27, 10, 10, 29); edge(27, 14, 14, 24);
  edge(28, 15, 15, 54); edge(28, 22, 22, 43); edge(29, 0, 9, 29); edge(29, 10, 10, 55);
  edge(29, 11, 30, 29); edge(29, 31, 31, 53); edge(30, 16, 18, 56); edge(30, 25, 26, 56);
  edge(31, 3, 3, 3); edge(31, 7, 7, 7); edge(31, 16, 18, 31); edge(32, 16, 18, 32);
  edge(32, 25, 26, 32); edge(33, 16, 16, 33); edge(34, 16, 17, 34); edge(35, 3, 3, 3);
  edge(35, 7, 7, 7); edge(36, 0, 9, 36); edge(36, 10, 10, 57); edge(36, 11, 31, 36);
  edge(42, 0, 1, 42); edge(42, 3, 31, 42); edge(44, 16, 18, 58); edge(45, 11, 11, 59);
  edge(45, 13, 13, 59); edge(45, 16, 18, 60); edge(54, 0, 1, 54); edge(54, 3, 31, 54);
  edge(55, 0, 8, 29); edge(55, 9, 9, 53); edge(55, 10, 10, 55); edge(55, 11, 30, 29);
  edge(55, 31, 31, 53); edge(56, 3, 3, 3); edge(56, 7, 7, 7); edge(56, 16, 18, 56);
  edge(56, 25, 26, 56); edge(57, 0, 8, 36); edge(57, 9, 9, 53); edge(57, 10, 10, 57);
  edge(57, 11, 31, 36); edge(58, 16, 18, 58); edge(58, 26, 26, 45); edge(59, 16, 18, 60);
  edge(60, 16, 18, 60);

  ends(2, skip, errorToken); ends(7, accept, errorToken); ends(8, accept, lparenToken);
  ends(9, accept, rparenToken); ends(10, accept, timesToken); ends(11, accept, plusToken);
  ends(12, accept, commaToken); ends(13, accept, minusToken); ends(14, accept, dotToken);
  ends(15, accept, overToken); ends(16, accept, numToken); ends(17, accept, colonToken);
  ends(18, accept, semiToken); ends(19, accept, ltToken); ends(20, accept, eqToken);
  ends(21, accept, gtToken); ends(22, accept, caretToken); ends(23, mayBeKeyword, idToken);
  ends(24, accept, lbracketToken); ends(25, accept, rbracketToken); ends(26, accept, errorToken);
  ends(27, accept, lparenToken); ends(28, accept, overToken); ends(29, accept, errorToken);
  ends(31, accept, stringToken); ends(32, accept, numToken); ends(33, accept, numToken);
  ends(34, accept, numToken); ends(35, accept, stringToken); ends(36, accept, errorToken);
  ends(37, accept, powerToken); ends(38, accept, timesbyToken); ends(39, accept, plusbyToken);
  ends(40, accept, minusbyToken); ends(41, accept, dotdotToken); ends(42, skip, errorToken);
  ends(43, accept, overbyToken); ends(46, accept, assignToken); ends(47, accept, shlToken);
  ends(48, accept, leToken); ends(49, accept, neToken); ends(50, accept, symdiffToken);
  ends(51, accept, geToken); ends(52, accept, shrToken); ends(53, skip, errorToken);
  ends(54, accept, errorToken); ends(55, accept, errorToken); ends(56, accept, stringToken);
  ends(57, accept, errorToken); ends(58, accept, realToken); ends(60, accept, realToken);

  keyword(9, 'and      ', andToken); keyword(62, 'array    ', arrayToken);
  keyword(37, 'begin    ', beginToken); keyword(31, 'case     ', caseToken);
  keyword(73, 'const    ', constToken); keyword(85, 'div      ', divToken);
  keyword(88, 'do       ', doToken); keyword(90, 'downto   ', downtoToken);
  keyword(86, 'else     ', elseToken); keyword(4, 'end      ', endToken);
  keyword(1, 'file     ', fileToken); keyword(65, 'for      ', forToken);
  keyword(39, 'function ', functionToken); keyword(83, 'goto     ', gotoToken);
  keyword(93, 'if       ', ifToken); keyword(0, 'in       ', inToken);
  keyword(42, 'label    ', labelToken); keyword(17, 'mod      ', modToken);
  keyword(12, 'nil      ', nilToken); keyword(57, 'not      ', notToken);
  keyword(29, 'of       ', ofToken); keyword(41, 'or       ', orToken);
  keyword(53, 'packed   ', packedToken); keyword(21, 'procedure', procedureToken);
  keyword(100, 'program  ', programToken); keyword(59, 'record   ', recordToken);
  keyword(55, 'repeat   ', repeatToken); keyword(48, 'set      ', setToken);
  keyword(79, 'then     ', thenToken); keyword(52, 'to       ', toToken);
  keyword(24, 'type     ', typeToken); keyword(99, 'until    ', untilToken);
  keyword(26, 'var      ', varToken); keyword(60, 'while    ', whileToken);
  keyword(78, 'with     ', withToken);

  kindName[andToken] := 'AND      '; kindName[arrayToken] := 'ARRAY    ';
  kindName[beginToken] := 'BEGIN    '; kindName[caseToken] := 'CASE     ';
  kindName[constToken] := 'CONST    '; kindName[divToken] := 'DIV      ';
  kindName[doToken] := 'DO       '; kindName[downtoToken] := 'DOWNTO   ';
  kindName[elseToken] := 'ELSE     '; kindName[endToken] := 'END      ';
  kindName[fileToken] := 'FILE     '; kindName[forToken] := 'FOR      ';
  kindName[functionToken] := 'FUNCTION '; kindName[gotoToken] := 'GOTO     ';
  kindName[ifToken] := 'IF       '; kindName[inToken] := 'IN       ';
  kindName[labelToken] := 'LABEL    '; kindName[modToken] := 'MOD      ';
  kindName[nilToken] := 'NIL      '; kindName[notToken] := 'NOT      ';
  kindName[ofToken] := 'OF       '; kindName[orToken] := 'OR       ';
  kindName[packedToken] := 'PACKED   '; kindName[procedureToken] := 'PROCEDURE';
  kindName[programToken] := 'PROGRAM  '; kindName[recordToken] := 'RECORD   ';
  kindName[repeatToken] := 'REPEAT   '; kindName[setToken] := 'SET      ';
  kindName[thenToken] := 'THEN     '; kindName[toToken] := 'TO       ';
  kindName[typeToken] := 'TYPE     '; kindName[untilToken] := 'UNTIL    ';
  kindName[varToken] := 'VAR      '; kindName[whileToken] := 'WHILE    ';
  kindName[withToken] := 'WITH     '; kindName[idToken] := 'ID       ';
  kindName[numToken] := 'NUM      '; kindName[realToken] := 'REAL     ';
  kindName[stringToken] := 'STRING   '; kindName[errorToken] := 'ERROR    ';
  kindName[assignToken] := 'ASSIGN   '; kindName[eqToken] := 'EQ       ';
  kindName[neToken] := 'NE       '; kindName[ltToken] := 'LT       ';
  kindName[leToken] := 'LE       '; kindName[gtToken] := 'GT       ';
  kindName[geToken] := 'GE       '; kindName[plusToken] := 'PLUS     ';
  kindName[minusToken] := 'MINUS    '; kindName[timesToken] := 'TIMES    ';
  kindName[overToken] := 'OVER     '; kindName[shlToken] := 'SHL      ';
  kindName[shrToken] := 'SHR      '; kindName[powerToken] := 'POWER    ';
  kindName[symdiffToken] := 'SYMDIFF  '; kindName[plusbyToken] := 'PLUSBY   ';
  kindName[minusbyToken] := 'MINUSBY  '; kindName[timesbyToken] := 'TIMESBY  ';
  kindName[overbyToken] := 'OVERBY   '; kindName[lparenToken] := 'LPAREN   ';
  kindName[rparenToken] := 'RPAREN   '; kindName[lbracketToken] := 'LBRACKET ';
  kindName[rbracketToken] := 'RBRACKET '; kindName[caretToken] := 'CARET    ';
  kindName[dotToken] := 'DOT      '; kindName[dotdotToken] := 'DOTDOT   ';
  kindName[commaToken] := 'COMMA    '; kindName[colonToken] := 'COLON    ';
  kindName[semiToken] := 'SEMI     ';
  { end }
end;

function classOf(code: integer): class;
var i: integer;
begin
  if code < 128 then classOf := asciiClass[code]
  else
  begin
    i := otherClasses;
    while otherClass[i].from > code do i := i - 1;
    classOf := otherClass[i].number
  end
end;

{ No two keywords share a slot, so one comparison settles it. }
function keywordOr(otherwise: kind): kind;
var i, slot: integer;
begin
  slot := 0;
  for i := here.first to here.last - 1 do
    slot := (slot * multiplier + ord(lower(source[i]))) mod (lastSlot + 1);
  if spells(here, keywords[slot].spelling) then keywordOr := keywords[slot].yields
  else keywordOr := otherwise
end;

{ Runs the automaton until it is stuck, and rolls back to where it last accepted. }
function longestMatch: action;
var s: state; at: integer;
begin
  here.first := position;
  here.line := line;
  at := position;
  s := transition[startState, classOf(takeCharacter(at))];
  { A character that no rule matches is an error by itself. }
  here.last := at;
  token := errorToken;
  longestMatch := accept;
  while s <> stuck do
  begin
    if accepting[s].what <> reject then
    begin
      here.last := at;
      token := accepting[s].yields;
      longestMatch := accepting[s].what
    end;
    if at > size then s := stuck else s := transition[s, classOf(takeCharacter(at))]
  end
end;

function digits(n: integer): integer;
begin
  if n < 10 then digits := 1 else digits := 1 + digits(n div 10)
end;

procedure writeHexadecimal(n: integer);
begin
  if n >= 16 then writeHexadecimal(n div 16);
  if n mod 16 < 10 then write(n mod 16:1) else write(chr(ord('a') + n mod 16 - 10))
end;

{ What would disturb a terminal is written as an escape. }
procedure writeName(n: name);
var at, start, code, i: integer;
begin
  at := n.first;
  while at < n.last do
  begin
    start := at;
    code := takeCharacter(at);
    if code = 9 then write('\t')
    else if code = newline then write('\n')
    else if (code < 32) or (code >= 127) and (code < 160)
         or (code >= 8232) and (code <= 8238) or (code >= 8294) and (code <= 8297) then
    begin
      write('\u{');
      writeHexadecimal(code);
      write('}')
    end
    else for i := start to at - 1 do write(source[i])
  end
end;

procedure listToken;
var i: integer;
begin
  write(line:1, ':', column:1);
  for i := digits(line) + 1 + digits(column) to 6 do write(' ');
  write(' ', kindName[token], ' ');
  writeName(here);
  writeln
end;

procedure advance;
var what: action;
begin
  repeat
    if position > size then
    begin
      what := accept;
      token := endOfText;
      here.first := position;
      here.last := position
    end
    else
    begin
      what := longestMatch;
      if what = mayBeKeyword then token := keywordOr(token);
      if what <> skip then listToken;
      while position < here.last do
        if takeCharacter(position) = newline then begin line := line + 1; column := 1 end
        else column := column + 1
    end
  until what <> skip
end;


{ ---------------------------------------- The symbol table ---------------------------------------- }

function xor4(a, b: integer): integer;
begin
  if a + b = 0 then xor4 := 0 else xor4 := (a + b) mod 2 + 2 * xor4(a div 2, b div 2)
end;

{ Each character is shifted in from the right, and the four bits that reach the top are folded back in.
  They are kept apart from the other 28, since 32 bits would pass maxint. }
function hashpjw(n: name): integer;
const bit24 = 16777216; bit28 = 268435456;
var i, hash, top, second: integer;
begin
  hash := 0;
  for i := n.first to n.last - 1 do
  begin
    top := hash div bit24;
    hash := hash mod bit24 * 16 + ord(lower(source[i]));
    top := (top + hash div bit28) mod 16;
    second := hash div 16 mod 16;
    hash := hash mod bit28 + 16 * (xor4(second, top) - second)
  end;
  hashpjw := hash mod buckets
end;

function newScope: scopeLink;
var scope: scopeLink;
begin
  new(scope);
  scope^.number := scopeCount;
  scope^.isOpen := false;
  scopeCount := scopeCount + 1;
  newScope := scope
end;

function findIn(scope: scopeLink; n: name): entryLink;
var entry: entryLink;
begin
  findIn := nil;
  entry := chains[hashpjw(n)];
  while entry <> nil do
  begin
    if entry^.scope = scope then
      if same(entry^.spelling, n) then findIn := entry;
    entry := entry^.older
  end
end;

{ Entries outlive their scopes. Of the open scopes, an inner one has the greater number. }
function lookUp(n: name): entryLink;
var entry, found: entryLink; opened: withLink;
begin
  found := nil;
  opened := withs;
  while (found = nil) and (opened <> nil) do
  begin
    found := findIn(opened^.fields, n);
    opened := opened^.outer
  end;
  if found = nil then entry := chains[hashpjw(n)] else entry := nil;
  while entry <> nil do
  begin
    if entry^.scope^.isOpen then
      if same(entry^.spelling, n) then
        if found = nil then found := entry
        else if entry^.scope^.number > found^.scope^.number then found := entry;
    entry := entry^.older
  end;
  if found = nil then stop(n.line, 'this name is not declared:  ', n);
  lookUp := found
end;

procedure clear(var names: list);
begin
  names.head := nil;
  names.tail := nil
end;

procedure add(var names: list; n: name);
var entry: entryLink;
begin
  new(entry);
  with entry^ do
  begin
    spelling := n;
    ofType := nil;
    isProcedure := false;
    awaited := nil;
    next := nil
  end;
  if names.head = nil then names.head := entry else names.tail^.next := entry;
  names.tail := entry
end;

{ Gives a type to an entry and to those after it in its list. }
procedure giveType(entry: entryLink; t: typeLink);
begin
  while entry <> nil do
  begin
    entry^.ofType := t;
    entry := entry^.next
  end
end;

procedure declare(names: list; scope: scopeLink);
var entry: entryLink; bucket: integer;
begin
  entry := names.head;
  while entry <> nil do
  begin
    if findIn(scope, entry^.spelling) <> nil then
      stop(entry^.spelling.line, 'this name is declared twice:', entry^.spelling);
    bucket := hashpjw(entry^.spelling);
    entry^.scope := scope;
    entry^.older := chains[bucket];
    chains[bucket] := entry;
    entry := entry^.next
  end
end;

function declared(n: name; t: typeLink): entryLink;
var one: list;
begin
  clear(one);
  add(one, n);
  giveType(one.head, t);
  declare(one, current);
  declared := one.head
end;

function newType(inner: typeLink; fields: scopeLink): typeLink;
var t: typeLink;
begin
  new(t);
  t^.inner := inner;
  t^.fields := fields;
  newType := t
end;

{ Their spellings are put before the program in the source. }
procedure declareRequiredNames;
type row = packed array [1..60] of char;
var bucket: integer;

  procedure names(words: row; areProcedures: boolean);
  var i: integer; entry: entryLink;
  begin
    for i := 1 to 60 do
      if words[i] <> ' ' then append(words[i])
      else if here.first <= size then
      begin
        here.last := size + 1;
        entry := declared(here, nil);
        entry^.isProcedure := areProcedures;
        here.first := here.last
      end
  end;

begin
  for bucket := 0 to buckets - 1 do chains[bucket] := nil;
  current := newScope;
  current^.isOpen := true;
  names('integer real boolean char text true false maxint abs sqr    ', false);
  names('sin cos exp ln sqrt arctan trunc round ord chr succ pred    ', false);
  names('odd eof eoln input output                                   ', false);
  names('rewrite reset put get page read readln write writeln        ', true);
  names('new dispose pack unpack                                     ', true)
end;

{ Writes a / b to two places. Exactly halfway, tinyc goes the way that a binary real was rounded. }
procedure writeRatio(a, b: integer);
var hundredths, rest, bit: integer;
begin
  hundredths := 100 * (a div b) + 100 * (a mod b) div b;
  rest := 100 * (a mod b) mod b;
  if 2 * rest <> b then hundredths := hundredths + ord(2 * rest > b)
  else
  begin
    while a >= 2 * b do b := 2 * b;
    for bit := 1 to 53 do a := 2 * (a mod b);
    hundredths := hundredths + ord((a > b) or (a = 0) and odd(hundredths))
  end;
  write(hundredths div 100:1, '.', hundredths div 10 mod 10:1, hundredths mod 10:1)
end;

procedure listChains;
var bucket, length, names, used, longest, probes: integer; entry: entryLink;
begin
  writeln;
  writeln('bucket  chain, newest first, with scope numbers');
  names := 0; used := 0; longest := 0; probes := 0;
  for bucket := 0 to buckets - 1 do
  begin
    length := 0;
    entry := chains[bucket];
    while entry <> nil do
    begin
      if entry^.scope^.number <> required then
      begin
        if length = 0 then write(bucket:6, '  ') else write(' -> ');
        writeName(entry^.spelling);
        { Only the program's scope, 0, is still open. A closed one has its number negated. }
        write(' (', -entry^.scope^.number:1, ')');
        length := length + 1;
        probes := probes + length
      end;
      entry := entry^.older
    end;
    if length > 0 then begin writeln; used := used + 1 end;
    if length > longest then longest := length;
    names := names + length
  end;
  writeln;
  write('pjw: ', names:1, ' name');
  if names <> 1 then write('s');
  writeln(' in ', used:1, ' of ', buckets:1, ' buckets');
  write('load ');
  writeRatio(names, buckets);
  write(', longest chain ', longest:1, ', ');
  writeRatio(probes, names + ord(names = 0));
  writeln(' comparisons to find a name on average')
end;


{ ---------------------------------------- The parser ---------------------------------------- }

procedure unexpected;
begin
  if token = endOfText then stop(here.line, 'the program ends too soon   ', here)
  else stop(here.line, 'syntax error at             ', here)
end;

function eat(wanted: kind): boolean;
begin
  eat := token = wanted;
  if token = wanted then advance
end;

procedure expect(wanted: kind);
begin
  if not eat(wanted) then unexpected
end;

procedure take(wanted: kind; var n: name);
begin
  n := here;
  expect(wanted)
end;

function usedName: entryLink;
var n: name;
begin
  take(idToken, n);
  usedName := lookUp(n)
end;

function typeOfName: typeLink;
var entry: entryLink;
begin
  entry := usedName;
  typeOfName := entry^.ofType
end;

{ 007 and 7 are the same label. }
procedure takeLabel(var n: name);
begin
  take(numToken, n);
  while (source[n.first] = '0') and (n.first + 1 < n.last) do n.first := n.first + 1
end;

procedure usedLabel;
var n: name; entry: entryLink;
begin
  takeLabel(n);
  entry := lookUp(n)
end;

{ names = ID ("," ID)*. Gives the first of them. }
function nameList(var names: list): entryLink;
var n: name;
begin
  take(idToken, n);
  add(names, n);
  nameList := names.tail;
  while eat(commaToken) do begin take(idToken, n); add(names, n) end
end;

{ constant = STRING | sign? (NUM | REAL | ID) }
procedure constant;
var entry: entryLink;
begin
  if not eat(stringToken) then
  begin
    if token in [plusToken, minusToken] then advance;
    if token in [numToken, realToken] then advance else entry := usedName
  end
end;

procedure constants;
begin
  repeat constant until not eat(commaToken)
end;

function denoter: typeLink; forward;

{ fields = (names ":" denoter ";")* variant-part?, where the last ";" may be left out }
procedure fieldList(var fields: list);
var first: entryLink; tag: name; more: boolean;
begin
  more := true;
  while more and (token = idToken) do
  begin
    first := nameList(fields);
    expect(colonToken);
    giveType(first, denoter);
    more := eat(semiToken)
  end;
  if more then
    if eat(caseToken) then
    begin
      take(idToken, tag);
      if eat(colonToken) then begin add(fields, tag); first := usedName end
      else first := lookUp(tag);
      expect(ofToken);
      repeat
        constants;
        expect(colonToken);
        expect(lparenToken);
        fieldList(fields);
        expect(rparenToken);
        more := eat(semiToken)
      until not more or (token in [endToken, rparenToken])
    end
end;

{ The scope is numbered first but filled last: an enumeration inside declares its constants in the block. }
function recordType: typeLink;
var scope: scopeLink; fields: list;
begin
  scope := newScope;
  clear(fields);
  fieldList(fields);
  expect(endToken);
  declare(fields, scope);
  recordType := newType(nil, scope)
end;

{ After "[". `array [a, b] of c` is `array [a] of array [b] of c`. }
function arrayType: typeLink;
var index: typeLink;
begin
  index := denoter;
  if eat(commaToken) then arrayType := newType(arrayType, nil)
  else
  begin
    expect(rbracketToken);
    expect(ofToken);
    arrayType := newType(denoter, nil)
  end
end;

function pointerType: typeLink;
var pointer: typeLink;
begin
  if inTypeSection then
  begin
    pointer := newType(nil, nil);
    take(idToken, pointer^.target);
    pointer^.nextPointer := pointers;
    pointers := pointer;
    pointerType := pointer
  end
  else pointerType := newType(typeOfName, nil)
end;

{ Resolves the oldest first, so that the first error is the one reported. }
procedure resolve(pointer: typeLink);
var entry: entryLink;
begin
  if pointer <> nil then
  begin
    resolve(pointer^.nextPointer);
    entry := lookUp(pointer^.target);
    pointer^.inner := entry^.ofType
  end
end;

function denoter;
var names: list; first: entryLink;
begin
  denoter := nil;
  if eat(packedToken) then
    if not (token in [arrayToken, recordToken, setToken, fileToken]) then unexpected;
  if eat(arrayToken) then begin expect(lbracketToken); denoter := arrayType end
  else if eat(recordToken) then denoter := recordType
  else if token in [setToken, fileToken] then begin advance; expect(ofToken); denoter := newType(denoter, nil) end
  else if eat(caretToken) then denoter := pointerType
  else if eat(lparenToken) then
  begin
    clear(names);
    first := nameList(names);
    declare(names, current);
    expect(rparenToken)
  end
  else if token = idToken then
  begin
    denoter := typeOfName;
    if eat(dotdotToken) then constant
  end
  else begin constant; expect(dotdotToken); constant end
end;

procedure expression; forward;

function fieldsOf(t: typeLink): scopeLink;
begin
  if t = nil then fieldsOf := nil else fieldsOf := t^.fields
end;

{ selector = "[" expression ("," expression)* "]" | "." ID | "^". Gives the type that they lead to. }
function selectors(t: typeLink): typeLink;
var n: name; field: entryLink;

  procedure descend;
  begin
    if t <> nil then t := t^.inner
  end;

begin
  while token in [lbracketToken, dotToken, caretToken] do
    if eat(lbracketToken) then
    begin
      repeat expression; descend until not eat(commaToken);
      expect(rbracketToken)
    end
    else if eat(dotToken) then
    begin
      take(idToken, n);
      field := findIn(fieldsOf(t), n);
      if field = nil then stop(n.line, 'there is no field           ', n);
      t := field^.ofType
    end
    else begin advance; descend end;
  selectors := t
end;

{ arguments = "(" argument ("," argument)* ")", where an argument may have a width and decimals }
procedure arguments;
begin
  if eat(lparenToken) then
  begin
    repeat
      expression;
      if eat(colonToken) then begin expression; if eat(colonToken) then expression end
    until not eat(commaToken);
    expect(rparenToken)
  end
end;

procedure factor;
var t: typeLink;
begin
  if token in [numToken, realToken, stringToken, nilToken] then advance
  else if eat(notToken) then factor
  else if eat(lparenToken) then begin expression; expect(rparenToken) end
  else if eat(lbracketToken) then
  begin
    if token <> rbracketToken then
      repeat expression; if eat(dotdotToken) then expression until not eat(commaToken);
    expect(rbracketToken)
  end
  else
  begin
    t := typeOfName;
    if token = lparenToken then arguments else t := selectors(t)
  end
end;

procedure term;
begin
  factor;
  while token in [timesToken, overToken, divToken, modToken, andToken] do begin advance; factor end
end;

procedure simpleExpression;
begin
  if token in [plusToken, minusToken] then advance;
  term;
  while token in [plusToken, minusToken, orToken] do begin advance; term end
end;

procedure expression;
begin
  simpleExpression;
  if token in [eqToken, neToken, ltToken, leToken, gtToken, geToken, inToken] then
  begin
    advance;
    simpleExpression
  end
end;

procedure statement; forward;

procedure statements(closer: kind);
begin
  repeat statement until not eat(semiToken);
  expect(closer)
end;

procedure assignmentOrCall;
var entry: entryLink; t: typeLink;
begin
  entry := usedName;
  if entry^.isProcedure then arguments
  else
  begin
    t := selectors(entry^.ofType);
    expect(assignToken);
    expression
  end
end;

procedure caseStatement;
var more: boolean;
begin
  expression;
  expect(ofToken);
  repeat
    constants;
    expect(colonToken);
    statement;
    more := eat(semiToken)
  until not more or (token = endToken);
  expect(endToken)
end;

procedure forStatement;
var control: entryLink;
begin
  control := usedName;
  expect(assignToken);
  expression;
  if not eat(downtoToken) then expect(toToken);
  expression;
  expect(doToken);
  statement
end;

{ `with a, b do s` is `with a do with b do s`. }
procedure withStatement;
var opened: withLink;
begin
  new(opened);
  opened^.fields := fieldsOf(selectors(typeOfName));
  opened^.outer := withs;
  withs := opened;
  if eat(commaToken) then withStatement else begin expect(doToken); statement end;
  withs := opened^.outer;
  dispose(opened)
end;

procedure statement;
begin
  if token = numToken then begin usedLabel; expect(colonToken) end;
  if token = idToken then assignmentOrCall
  else if eat(beginToken) then statements(endToken)
  else if eat(ifToken) then
  begin
    expression;
    expect(thenToken);
    statement;
    if eat(elseToken) then statement
  end
  else if eat(caseToken) then caseStatement
  else if eat(whileToken) then begin expression; expect(doToken); statement end
  else if eat(repeatToken) then begin statements(untilToken); expression end
  else if eat(forToken) then forStatement
  else if eat(withToken) then withStatement
  else if eat(gotoToken) then usedLabel
end;

{ What follows a routine's name: its parameters, in a new scope that is left closed, and its result. }
function signature(routine: entryLink): scopeLink;
var scope, inner: scopeLink; parameters: list; first: entryLink; n: name; isProcedure: boolean;
begin
  scope := newScope;
  clear(parameters);
  if eat(lparenToken) then
  begin
    repeat
      if token in [procedureToken, functionToken] then
      begin
        isProcedure := token = procedureToken;
        advance;
        take(idToken, n);
        add(parameters, n);
        parameters.tail^.isProcedure := isProcedure;
        inner := signature(parameters.tail)
      end
      else
      begin
        if token = varToken then advance;
        first := nameList(parameters);
        expect(colonToken);
        giveType(first, typeOfName)
      end
    until not eat(semiToken);
    expect(rparenToken)
  end;
  declare(parameters, scope);
  if not routine^.isProcedure then begin expect(colonToken); routine^.ofType := typeOfName end;
  signature := scope
end;

procedure declarations; forward;

procedure routineDeclaration;
var routine: entryLink; scope, outer: scopeLink; n: name; isProcedure: boolean;
begin
  isProcedure := token = procedureToken;
  advance;
  take(idToken, n);
  routine := findIn(current, n);
  if routine = nil then scope := nil else scope := routine^.awaited;
  if scope = nil then
  begin
    routine := declared(n, nil);
    routine^.isProcedure := isProcedure;
    scope := signature(routine)
  end;
  expect(semiToken);
  if (routine^.awaited = nil) and spells(here, 'forward  ') then
  begin
    routine^.awaited := scope;
    advance
  end
  else
  begin
    routine^.awaited := nil;
    outer := current;
    current := scope;
    scope^.isOpen := true;
    declarations;
    expect(beginToken);
    statements(endToken);
    scope^.isOpen := false;
    current := outer
  end;
  expect(semiToken)
end;

procedure declarations;
var n: name; names: list; entry: entryLink;
begin
  if eat(labelToken) then
  begin
    repeat takeLabel(n); entry := declared(n, nil) until not eat(commaToken);
    expect(semiToken)
  end;
  if eat(constToken) then
    repeat
      take(idToken, n);
      expect(eqToken);
      constant;
      entry := declared(n, nil);
      expect(semiToken)
    until token <> idToken;
  if eat(typeToken) then
  begin
    inTypeSection := true;
    pointers := nil;
    repeat
      take(idToken, n);
      expect(eqToken);
      entry := declared(n, denoter);
      expect(semiToken)
    until token <> idToken;
    inTypeSection := false;
    resolve(pointers)
  end;
  if eat(varToken) then
    repeat
      clear(names);
      entry := nameList(names);
      expect(colonToken);
      giveType(entry, denoter);
      declare(names, current);
      expect(semiToken)
    until token <> idToken;
  while token in [procedureToken, functionToken] do routineDeclaration
end;

procedure wholeProgram;
var parameters: list; parameter, entry: entryLink;
begin
  current := newScope;
  current^.isOpen := true;
  expect(programToken);
  expect(idToken);
  clear(parameters);
  parameter := nil;
  if eat(lparenToken) then begin parameter := nameList(parameters); expect(rparenToken) end;
  expect(semiToken);
  declarations;
  while parameter <> nil do
  begin
    entry := lookUp(parameter^.spelling);
    parameter := parameter^.next
  end;
  expect(beginToken);
  statements(endToken);
  expect(dotToken);
  while token <> endOfText do advance
end;

begin
  size := 0; line := 1; column := 1;
  here.first := 1; here.last := 1; here.line := 1;
  scopeCount := required; withs := nil; inTypeSection := false;
  declareRequiredNames;
  position := size + 1;
  readSource;
  { A byte-order mark takes three bytes and no column. }
  if position + 2 <= size then
    if (source[position] = chr(239)) and (source[position + 1] = chr(187)) then position := position + 3;
  loadTables;
  advance;
  wholeProgram;
  listChains;
99:
end.
