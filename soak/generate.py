"""Prints the C that calls each function of a header once, with arguments from `arguments.h`.

A parameter of a type without a rule is an error, so no function can be left out.
"""

import re
import sys
from pathlib import Path

from interface import Function, Parameter, declarations, functions

CONTEXT = Parameter("const lindec_context *", "context")
ARRAYS = {
    "const double *": "fill_double",
    "const float *": "fill_float",
    "const int64_t *": "fill_integer",
    "const struct lindec_rational *": "fill_rational",
}


class Rules:
    def __init__(self, header: str) -> None:
        typedefs = "\n".join(declarations(header))
        self.handles: list[str] = re.findall(r"^typedef struct (\w+) \1$", typedefs, flags=re.MULTILINE)
        self.choices = ["int32_t", *re.findall(r"^typedef int32_t (\w+)$", typedefs, flags=re.MULTILINE)]

    def kind(self, type_: str) -> str | None:
        base = type_.replace("const", "").strip(" *")
        return "TEXT" if base == "char" else base.upper() + "_HANDLE" if base in self.handles else None

    def argument(self, function: Function, at: int) -> str:
        """An expression, which may use and change the sizes among the parameters."""
        type_, name = function.parameters[at]
        names, kind = [parameter.name for parameter in function.parameters], self.kind(type_)
        following = function.parameters[at + 1 : at + 2]
        if type_ in ("const char *", "const void *") and following and following[0].name in ("size", "length"):
            return f"some_bytes(&{following[0].name})"
        if type_ == "const char *":
            return f'some_text("{name}")'
        if type_ == "const char *const *":
            return "some_keys(count)" if name == "keys" else "some_pairs()"
        if type_ in ARRAYS and {"rows", "cols"} <= set(names):
            return f"some_array(rows, cols, sizeof *{name}, {ARRAYS[type_]})"
        if type_ == "const size_t *" and name in ("starts", "indices"):
            return "some_starts(cols)" if name == "starts" else "some_indices()"
        if kind and type_.endswith("*const *"):
            return f"some_handles({kind}, count)"
        if kind and type_.count("*") == 1:
            take = "release" if function.name.endswith("_free") else "handle" if "const" in type_ else "changeable"
            return f"{take}({kind})"
        if is_output(function.parameters[at]):
            length = "count" if "count" in names and not kind else "1"
            return f"output({length}, sizeof *{name})"
        if type_ in self.choices:
            return "some_choice()"
        simple = {"double": "some_seconds()", "lindec_progress": "some_callback()", "void *": "NULL"}
        if type_ not in simple:
            sys.exit(f"soak/generate.py has no rule for `{type_} {name}` of {function.name}")
        return simple[type_]

    def rehearsal(self, function: Function) -> list[str]:
        """A NULL context has no deadline, so it stays NULL only for a call that has just ended in time."""
        rest = function.parameters[1:]
        owned = [(self.kind(type_), name) for type_, name in rest if type_.endswith("**")]
        return [
            "if (!context) {",
            f"    lindec_status tried = {function.name}(steady, {', '.join(name for _, name in rest)});",
            *(f"    if (!tried && {name}) destroy({kind}, *{name});" for kind, name in owned),
            "    if (tried == LINDEC_ERROR_TIMEOUT) context = steady;",
            "}",
        ]

    def caller(self, function: Function) -> str:
        listed = list(enumerate(function.parameters))
        lines = [f"size_t {p.name} = some_size();" for _, p in listed if p.type == "size_t"]
        lines += [f"{p.type} {p.name} = {self.argument(function, at)};" for at, p in listed if p.type != "size_t"]
        call = f"{function.name}({', '.join(p.name for _, p in listed)})"
        if function.parameters[:1] == [CONTEXT] and function.result == "lindec_status":
            lines += self.rehearsal(function)
        if function.result == "lindec_status":
            lines.append(f"lindec_status ended = {call};")
        elif function.result in ("void", "const char *"):
            lines += [f"{call};" if function.result == "void" else f"recall({call});", "lindec_status ended = 0;"]
        else:
            sys.exit(f"soak/generate.py has no rule for the result of {function.name}")
        for type_, name in function.parameters:
            if (kind := self.kind(type_)) and type_.endswith("**"):
                lines.append(f"if (!ended && {name}) {'borrow' if 'const' in type_ else 'keep'}({kind}, *{name});")
        body = "".join(f"    {line}\n" for line in lines)
        return f"static lindec_status call_{function.name}(void) {{\n{body}    return ended;\n}}\n"


def is_output(parameter: Parameter) -> bool:
    return parameter.type.endswith("**") or parameter.name == "out" or parameter.type in ("lindec_verdict *", "bool *")


def main() -> None:
    header = Path(sys.argv[1]).read_text()
    rules, listed = Rules(header), functions(header)
    print(f"enum kind {{ TEXT, {''.join(f'{name.upper()}_HANDLE, ' for name in rules.handles)}KINDS }};")
    print("static void destroy(enum kind kind, void *pointer) {\n    if (kind == TEXT) lindec_text_free(pointer);")
    for name in rules.handles:
        print(f"    if (kind == {name.upper()}_HANDLE) {name}_free(pointer);")
    print('}\n#include "arguments.h"')
    print("\n".join(map(rules.caller, listed)))
    print("static const struct function { const char *name; lindec_status (*call)(void); } FUNCTIONS[] = {")
    print("".join(f'    {{"{function.name}", call_{function.name}}},\n' for function in listed) + "};")


if __name__ == "__main__":
    main()
