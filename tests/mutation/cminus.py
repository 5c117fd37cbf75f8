"""A small C-Minus that shares nothing with tinyc, with faults that can be switched on one at a time.

Without a fault it also raises `Unfair` wherever a program rests on a point that the book leaves open.
"""

import re

KEYWORDS = ["else", "if", "int", "return", "void", "while"]
COMPARISONS = ["<", "<=", ">", ">=", "==", "!="]
MAX_STEPS = 50_000


class Refused(Exception):
    """The program is wrong."""


class Unfair(Exception):
    """The book does not say what the program does."""


class Returned(Exception):
    """A `return` statement, with its value."""


def require(condition):
    if not condition:
        raise Refused


def scan(text, fault):
    comment = {
        "a comment runs to the last `*/`": r"/\*.*\*/",
        "`**/` does not end a comment": r"/\*(?:[^*]|\*[^/])*\*/",
        "`/*/` is a whole comment": r"/(?=\*).*?\*/",
        "an open comment is accepted": r"/\*.*?(?:\*/|\Z)",
    }.get(fault, r"/\*.*?\*/")
    word = {
        "a keyword cuts a longer name": "|".join(KEYWORDS) + "|[a-zA-Z]+",
        "names may have digits": r"[a-zA-Z][a-zA-Z0-9]*",
    }.get(fault, "[a-zA-Z]+")
    tokens = []
    for lexeme in re.findall(rf"{comment}|{word}|[0-9]+|[<>=!]=|\S", text, re.S):
        if fault == "keywords ignore case" and lexeme.lower() in KEYWORDS:
            lexeme = lexeme.lower()
        if fault == "only 8 letters of a name count" and lexeme.isalpha():
            lexeme = lexeme[:8]
        if not lexeme.startswith("/*"):
            tokens.append(lexeme)
    return tokens + [""]


class Parser:
    """Makes a tree of tuples, each of which starts with its kind."""

    def __init__(self, tokens, fault):
        self.tokens = tokens[::-1]
        self.fault = fault

    def accept(self, *texts):
        return self.tokens.pop() if self.tokens[-1] in texts else None

    def expect(self, *texts):
        require(self.tokens[-1] in texts)
        return self.tokens.pop()

    def name(self):
        require(re.match("[a-zA-Z]", self.tokens[-1]) and self.tokens[-1] not in KEYWORDS)
        return self.tokens.pop()

    def number(self):
        require(re.fullmatch("[0-9]+", self.tokens[-1]))
        text = self.tokens.pop()
        is_octal = self.fault == "a leading zero means octal" and re.fullmatch("0[0-7]+", text)
        require(int(text) < 2**31)
        return int(text, 8 if is_octal else 10)

    def separated(self, item):
        items = [item()]
        while self.accept(","):
            items.append(item())
        return items

    def program(self):
        declarations = [self.declaration(True)]
        while self.tokens[-1]:
            declarations.append(self.declaration(True))
        return declarations

    def declaration(self, may_be_function):
        kind = self.expect("int", "void")
        name = self.name()
        if may_be_function and self.accept("("):
            is_void = self.tokens[-2:] == [")", "void"] and self.accept("void")
            parameters = [] if is_void else self.separated(self.parameter)
            self.expect(")")
            return ("function", name, kind, parameters, self.block())
        length = None
        if self.accept("["):
            length = self.number()
            self.expect("]")
        self.expect(";")
        return ("int" if length is None else "array", name, kind, length)

    def parameter(self):
        kind = self.expect("int", "void")
        name = self.name()
        return ("array" if self.accept("[") and self.expect("]") else "int", name, kind, None)

    def block(self):
        self.expect("{")
        declarations = []
        statements = []
        while not self.accept("}"):
            may_declare = not statements or self.fault == "a declaration may follow a statement"
            if may_declare and self.tokens[-1] in ("int", "void"):
                declarations.append(self.declaration(False))
            else:
                statements.append(self.statement())
        return ("block", declarations, statements)

    def statement(self, leaves_else=False):
        if self.tokens[-1] == "{":
            return self.block()
        word = self.accept("if", "while", "return")
        if word in ("if", "while"):
            self.expect("(")
            test = self.expression()
            self.expect(")")
            body = self.statement(word == "if" and self.fault == "`else` goes to the outer `if`")
            has_else = word == "if" and not leaves_else and self.accept("else")
            return (word, test, body, self.statement() if has_else else ("block", [], []))
        value = None if self.tokens[-1] == ";" else self.expression()
        self.expect(";")
        return (word or "expression", value)

    def expression(self):
        is_in_parentheses = self.tokens[-1] == "(" and self.fault != "`(a) = 1` is accepted"
        left = self.binary(0)
        if not self.accept("="):
            return left
        require(left[0] in ("name", "element") and not is_in_parentheses)
        return ("assign", left, self.expression())

    def binary(self, level):
        levels = {
            "`+` binds as tightly as `*`": [COMPARISONS, ["+", "-", "*", "/"]],
            "`*` binds more tightly than `/`": [COMPARISONS, ["+", "-"], ["/"], ["*"]],
            "a comparison binds more tightly than `+`": [["+", "-"], COMPARISONS, ["*", "/"]],
        }.get(self.fault, [COMPARISONS, ["+", "-"], ["*", "/"]])
        if level == len(levels):
            return self.factor()
        left = self.binary(level + 1)
        while sign := self.accept(*levels[level]):
            right = self.binary(level if self.fault == f"`{sign}` groups to the right" else level + 1)
            left = ("binary", sign, left, right)
            if sign in COMPARISONS and self.fault != "comparisons may be chained":
                break
        return left

    def factor(self):
        if self.accept("("):
            inner = self.expression()
            self.expect(")")
            return inner
        if self.tokens[-1].isdigit():
            return ("number", self.number())
        name = self.name()
        if self.accept("("):
            arguments = [] if self.tokens[-1] == ")" else self.separated(self.expression)
            self.expect(")")
            return ("call", name, arguments)
        if self.accept("["):
            subscript = self.expression()
            self.expect("]")
            return ("element", name, subscript)
        return ("name", name)


class Checker:
    def __init__(self, declarations, fault):
        self.fault = fault
        predeclared = [("function", "input", "int", []), ("function", "output", "void", [("int",)])]
        self.scopes = [{function[1]: function for function in predeclared}, {}]
        if fault == "a function may be called before its declaration":
            self.scopes[0].update({declaration[1]: declaration for declaration in declarations})
        for declaration in declarations:
            self.declare(declaration)
            if declaration[0] == "function":
                _, _, self.result, parameters, (_, variables, statements) = declaration
                self.statement(("block", parameters + variables, statements))
        mains = [it for it in declarations if it[:2] == ("function", "main") and not it[3]]
        require(mains)
        self.rule(mains[0] is declarations[-1], "`main` need not be last")

    def rule(self, holds, unless_fault):
        require(holds or self.fault == unless_fault)

    def declare(self, declaration):
        form, name, kind = declaration[:3]
        self.rule(name not in self.scopes[-1], "a name may be declared twice")
        self.rule(form == "function" or kind == "int", "a variable may be `void`")
        self.scopes[-1][name] = declaration

    def look_up(self, name):
        found = [scope[name] for scope in self.scopes if name in scope]
        require(found)
        return found[-1]

    def integer(self, expression, place):
        self.rule(self.type_of(expression) == "int", f"{place} may have any type")

    def statement(self, statement):
        match statement:
            case ("block", declarations, statements):
                self.scopes.append({})
                for declaration in declarations:
                    self.declare(declaration)
                for inner in statements:
                    self.statement(inner)
                closed = self.scopes.pop()
                if self.fault == "names outlive their block":
                    self.scopes[0].update(closed)
            case ("if" | "while" as word, test, body, otherwise):
                self.integer(test, f"the test of `{word}`")
                self.statement(body)
                self.statement(otherwise)
            case ("return", None):
                self.rule(self.result == "void", "`return` needs no value")
            case ("return", value):
                self.rule(self.result == "int", "a `void` function may return a value")
                self.integer(value, "a result")
            case ("expression", value) if value:
                require(self.type_of(value) in ("int", "void"))

    def type_of(self, expression):
        match expression:
            case ("name", name):
                return self.look_up(name)[0]
            case ("element", name, subscript):
                self.rule(self.look_up(name)[0] == "array", "anything may be subscripted")
                self.integer(subscript, "a subscript")
            case ("binary", _, left, right):
                self.integer(left, "a left operand")
                self.integer(right, "a right operand")
            case ("assign", target, value):
                self.integer(target, "a target")
                self.integer(value, "an assigned value")
            case ("call", name, arguments):
                require(self.look_up(name)[0] == "function")
                _, _, result, parameters = self.look_up(name)[:4]
                self.rule(len(arguments) >= len(parameters), "arguments may be too few")
                self.rule(len(arguments) <= len(parameters), "arguments may be too many")
                for argument, (form, *_) in zip(arguments, parameters):
                    self.rule(self.type_of(argument) == form, f"an {form} parameter takes anything")
                return result
        return "int"


class Machine:
    """A name stands for a list of cells, of which an `int` has one. A cell holds `None` until it is set."""

    def __init__(self, declarations, numbers, fault, is_right_to_left):
        self.fault = fault
        self.numbers = iter(numbers)
        self.order = reversed if is_right_to_left else list
        self.output = []
        self.steps = 0
        self.static_cells = {}
        self.functions = {it[1]: it for it in declarations if it[0] == "function"}
        self.globals = self.allocate([it for it in declarations if it[0] != "function"], {})
        self.call("main", [], {})

    def fair(self, condition):
        if not condition:
            raise Unfair

    def allocate(self, declarations, outer):
        names = dict(outer)
        last_array = None
        for declaration in declarations:
            form, name, _, length = declaration
            cells = [[None] for _ in range(length or 1)]
            if self.fault == f"calls share a local {form}":
                cells = self.static_cells.setdefault(id(declaration), cells)
            if self.fault == "an inner variable is the outer one" and name in outer:
                cells = outer[name]
            if self.fault == "an array overlaps what follows it" and last_array:
                cells[0] = last_array[-1]
            last_array = cells if length else None
            names[name] = cells
        return names

    def call(self, name, arguments, names):
        if name == "input":
            return next(self.numbers)
        if name == "output":
            return self.output.append(self.value(arguments[0], names))
        _, _, _, parameters, body = self.functions[name]
        if self.fault == "arguments are passed in reverse":
            arguments = arguments[::-1]
        frame = dict(names if self.fault == "a function sees its caller's names" else self.globals)
        for (form, parameter, *_), argument in self.order(list(zip(parameters, arguments))):
            if form == "array" or (self.fault == "a variable is passed by reference" and argument[0] == "name"):
                cells = names[argument[1]]
                if self.fault == "an array is passed by value":
                    cells = [list(cell) for cell in cells]
            else:
                cells = [[self.value(argument, names)]]
            if self.fault == "calls share their parameters" and form == "int":
                shared = self.static_cells.setdefault((name, parameter), cells)
                shared[0][0] = cells[0][0]
                cells = shared
            if self.fault != "a global hides a parameter" or parameter not in self.globals:
                frame[parameter] = cells
        try:
            self.run(body, frame)
        except Returned as returned:
            return returned.args[0]
        return None

    def is_true(self, test, names, word):
        value = self.value(test, names)
        if self.fault == f"only 1 is true in `{word}`":
            return value == 1
        return value > 0 if self.fault == f"a negative value is false in `{word}`" else value != 0

    def run(self, statement, names):
        self.steps += 1
        self.fair(self.steps < MAX_STEPS)
        match statement:
            case ("block", declarations, statements):
                inner = self.allocate(declarations, names)
                for each in statements:
                    self.run(each, inner)
            case ("if", test, body, otherwise):
                is_true = self.is_true(test, names, "if")
                if is_true:
                    self.run(body, names)
                if not is_true or self.fault == "the first branch runs on into `else`":
                    self.run(otherwise, names)
            case ("while", test, body, _):
                if self.fault == "a loop runs once before its test":
                    self.run(body, names)
                while self.is_true(test, names, "while"):
                    try:
                        self.run(body, names)
                    except Returned:
                        if self.fault != "`return` only leaves the loop":
                            raise
                        break
            case ("return", None):
                if self.fault != "a bare `return` does nothing":
                    raise Returned(None)
            case ("return", value):
                raise Returned(self.value(value, names))
            case ("expression", value) if value:
                self.evaluate(value, names)

    def cell(self, variable, names):
        subscript = self.value(variable[2], names) if variable[0] == "element" else 0
        if self.fault == "a subscript is computed twice" and variable[0] == "element":
            subscript = self.value(variable[2], names)
        self.fair(0 <= subscript < len(names[variable[1]]))
        return names[variable[1]][subscript]

    def value(self, expression, names):
        value = self.evaluate(expression, names)
        self.fair(value is not None)
        return value

    def evaluate(self, expression, names):
        match expression:
            case ("number", value):
                return value
            case ("call", name, arguments):
                return self.call(name, arguments, names)
            case ("assign", target, source):
                cell = self.cell(target, names)
                value = self.value(source, names)
                if self.fault == "the place is found after the value":
                    cell = self.cell(target, names)
                cell[0] = value
                return 0 if self.fault == "an assignment has the value 0" else value
            case ("binary", sign, left, right):
                first, second = self.order([left, right])
                self.temporary = kept = self.value(first, names)
                other = self.value(second, names)
                if self.fault == f"a {second[0]} spoils the other operand":
                    kept = self.temporary
                return self.apply(sign, *self.order([kept, other]))
        return self.cell(expression, names)[0]

    def apply(self, sign, left, right):
        if sign in COMPARISONS:
            self.fair(abs(left - right) < 2**31)
            if self.fault == "comparisons have no sign":
                left, right = left % 2**32, right % 2**32
            holds = ("<" if left < right else ">" if left > right else "=") in sign.replace("!=", "<>")
            if self.fault == f"`{sign}` is wrong on equal numbers" and left == right:
                holds = not holds
            return -holds if self.fault == "true is -1" else int(holds)
        if sign == "/":
            self.fair(right != 0)
            return left // right if self.fault == "division rounds down" else int(left / right)
        value = {"+": left + right, "-": left - right, "*": left * right}[sign]
        self.fair(abs(value) < 2**31)
        return (value + 2**15) % 2**16 - 2**15 if self.fault == "integers have 16 bits" else value


def behaviour(text, numbers, fault=None, is_right_to_left=False):
    """What the program prints, or `None` if it is refused. `numbers` is `None` if it is not to be run."""
    try:
        declarations = Parser(scan(text, fault), fault).program()
        Checker(declarations, fault)
    except Refused:
        return None
    return [] if numbers is None else Machine(declarations, numbers, fault, is_right_to_left).output
