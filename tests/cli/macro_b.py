"""As much of Fanuc's Macro B as a look-up needs, with the limits that those controls have.

It follows the makers' manuals, and is no proof that a control agrees.
"""
import ast
import operator
import re

LETTERS = {**dict(zip("ABCIJKDEF", range(1, 10))), "H": 11, "M": 13,
           **dict(zip("QRSTUVWXYZ", range(17, 27)))}
MILL = {4002: 17, 4005: 94, 4006: 21, 4013: 97}
LATHE = {4002: 97, 4005: 98, 4006: 21, 4013: 64}
ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
              ast.Div: operator.truediv}


class Alarm(Exception):
    pass


def value_of(text, variables):
    """A vacant variable is None, and counts as 0 in arithmetic. Results hold eight digits."""
    def walk(node):
        match node:
            case ast.Constant(number):
                return number
            case ast.Name(name):
                return variables.get(int(name[1:]))
            case ast.UnaryOp(ast.USub(), inner):
                return -(walk(inner) or 0)
            case ast.Call(ast.Name("ABS"), [inner]):
                return abs(walk(inner) or 0)
            case ast.BinOp(left, sign, right):
                return float(f"{ARITHMETIC[type(sign)](walk(left) or 0, walk(right) or 0):.8g}")
        raise SyntaxError(text)
    return walk(ast.parse(text.translate(str.maketrans("#[]", "v()")), mode="eval").body)


def holds(left, relation, right):
    if relation not in ("EQ", "NE"):  # Only these tell a vacant variable from 0.
        left, right = left or 0, right or 0
    return getattr(operator, relation.lower())(left, right)


class Subprogram:
    def __init__(self, data):
        first, name, *lines, last, nothing = data.decode("ascii").split("\n")
        assert (first, last, nothing) == ("%", "%", "") and lines[-1].endswith("M99")
        self.number = int(re.fullmatch(r"O(\d{4}) \([^()]*\)", name)[1])
        self.blocks, self.labels, self.comments = [], {}, []
        for line in lines:
            assert re.fullmatch(r"[A-Z0-9 .,+\-*/=#\[\]()]{1,80}", line), line
            label, code, comment = re.fullmatch(
                r"(?:N(\d+) )?([^()]*?) ?(?:\(([^()\[\]]*)\))?", line).groups()
            assert code.count("[") <= 5
            assert all(len(n.replace(".", "")) <= 8 for n in re.findall(r"[\d.]+", code)), line
            if label:
                assert 1 <= int(label) <= 99999 and int(label) not in self.labels
                self.labels[int(label)] = len(self.blocks)
            if code:
                self.blocks.append((code, comment))
            else:
                self.comments.append(comment)

    def call(self, modes=MILL, **arguments):
        """Returns the common variables, which start with what an earlier call left in them."""
        self.common = variables = {**dict.fromkeys(range(100, 106), 777), **modes,
                                   **{LETTERS[key]: value for key, value in arguments.items()}}
        place = 0
        while (block := self.blocks[place])[0] != "M99":
            code, comment = block
            place += 1
            if jump := re.fullmatch(r"(?:IF \[(.+) (EQ|NE|LT|LE|GT|GE) (.+)\] )?GOTO (\d+)", code):
                if not jump[2] or holds(value_of(jump[1], variables), jump[2],
                                        value_of(jump[3], variables)):
                    assert self.labels[int(jump[4])] >= place, "a jump back could loop"
                    place = self.labels[int(jump[4])]
                continue
            target, formula = re.fullmatch(r"#(\d+)=(.+)", code).groups()
            if target == "3000":
                assert 101 <= int(formula) <= 199 and len(comment) <= 26
                raise Alarm(comment)
            assert 1 <= int(target) <= 33 or 100 <= int(target) <= 149
            variables[int(target)] = value_of(formula, variables)
        return variables
