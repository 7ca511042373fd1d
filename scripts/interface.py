"""The C interface as a list of facts, and its comparison with the record of what has been promised.

    interface.py check HEADER LIBRARY RECORD     fails if a recorded fact no longer holds
    interface.py record HEADER LIBRARY RECORD    the same, and then adds the new facts to the record

A fact is a function with its types, a typedef, a structure with all its fields, a constant with its value, or an
exported symbol. The names of parameters are not facts.
"""

import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple


class Parameter(NamedTuple):
    type: str
    name: str


class Function(NamedTuple):
    result: str
    name: str
    parameters: list[Parameter]


def without_comments(header: str) -> str:
    return re.sub(r"/\*.*?\*/|//[^\n]*", "", header, flags=re.DOTALL)


def declarations(header: str) -> list[str]:
    """Each on one line, without its semicolon."""
    code = re.sub(r"#ifdef __cplusplus.*?#endif", "", without_comments(header), flags=re.DOTALL)
    code = re.sub(r"^#.*", "", code, flags=re.MULTILINE)
    return [" ".join(found.split()) for found in re.findall(r"((?:[^;{]|\{[^}]*\})+);", code)]


def split_name(declaration: str) -> Parameter:
    found = re.fullmatch(r"(.*[ *])(\w+)", declaration.strip())
    if not found:
        sys.exit(f"the header has a declaration that is not understood: {declaration}")
    return Parameter(found[1].strip(), found[2])


def parameters(text: str) -> list[Parameter]:
    return [] if text == "void" else [split_name(parameter) for parameter in text.split(",")]


def functions(header: str) -> list[Function]:
    parts = (text.removesuffix(")").partition("(") for text in declarations(header) if not text.startswith("typedef"))
    return [Function(*split_name(head), parameters(rest)) for head, _, rest in parts]


def types(listed: list[Parameter]) -> str:
    return "(" + ", ".join(parameter.type for parameter in listed) + ")"


def exported(library: Path) -> set[str]:
    options = ["-gU"] if sys.platform == "darwin" else ["-D", "--defined-only"]
    listing = subprocess.run(["nm", *options, library], check=True, capture_output=True, text=True).stdout
    return {line.split()[-1].removeprefix("_") for line in listing.splitlines()}


def facts(header: str, symbols: set[str]) -> set[str]:
    constants = re.findall(r"^#define (\w+) +(\S.*?) *$", without_comments(header), flags=re.MULTILINE)
    typedefs = (text for text in declarations(header) if text.startswith("typedef"))
    return (
        {f"constant {name} {value}" for name, value in constants if name != "LINDEC_VERSION"}
        | {re.sub(r"(?<=\))\((.*)\)$", lambda found: types(parameters(found[1])), text) for text in typedefs}
        | {f"function {f.name}{types(f.parameters)} -> {f.result}" for f in functions(header)}
        | {f"symbol {name}" for name in symbols}
    )


def main() -> None:
    if len(sys.argv) != 5 or sys.argv[1] not in ("check", "record"):
        sys.exit(__doc__)
    header, symbols, record = Path(sys.argv[2]).read_text(), exported(Path(sys.argv[3])), Path(sys.argv[4])
    present, promised = facts(header, symbols), set(record.read_text().splitlines())
    declared = {function.name for function in functions(header)}
    faults = [f"removed or changed: {fact}" for fact in sorted(promised - present)]
    faults += [f"declared but not exported: {name}" for name in sorted(declared - symbols)]
    faults += [f"exported but not declared: {name}" for name in sorted(symbols - declared)]
    if faults:
        sys.exit("\n".join(faults))
    if sys.argv[1] == "record":
        record.write_text("".join(f"{fact}\n" for fact in sorted(present)))
    elif present != promised:
        print(f"{len(present - promised)} additions to the C interface are not yet in {record}: run `make abi`")


if __name__ == "__main__":
    main()
