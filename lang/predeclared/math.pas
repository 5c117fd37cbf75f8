{ What `uses math` adds. iso.pas explains the notation. }

type float = extended;

function max: real; special;
function min: real; special;
function sign(x: anynumber): integer; external;
function floor(x: float): integer; external;
function ceil(x: float): integer; external;
function floor64(x: float): int64; external;
function ceil64(x: float): int64; external;
function roundto(x: float; digits: integer): float; external;
function inrange(x, low, high: float): boolean; external;

function power(base, exponent: float): float; external;
function intpower(base: float; exponent: integer): float; external;
function hypot(x, y: float): float; external;
function log10(x: float): float; external;
function log2(x: float): float; external;
function logn(base, x: float): float; external;

function tan(x: float): float; external;
function cot(x: float): float; external;
function cotan(x: float): float; external;
function sec(x: float): float; external;
function csc(x: float): float; external;
function arcsin(x: float): float; external;
function arccos(x: float): float; external;
function arctan2(y, x: float): float; external;
function sinh(x: float): float; external;
function cosh(x: float): float; external;
function tanh(x: float): float; external;
function degtorad(degrees: float): float; external;
function radtodeg(radians: float): float; external;

function randomrange(low, high: integer): integer; external;

begin end.
