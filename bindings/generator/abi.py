"""The binary interface as a list of facts, one a line. Facts may be added, but never change or disappear."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from header import Function, Header

# Constants that may differ between compatible versions.
MOVING = ("ALIAS_VERSION_", "ALIAS_MAX_")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def signature(function: Function) -> str:
    return f"{function.result} {function.name}({', '.join(str(p.type) for p in function.parameters)})"


def field_facts(header: Header, path: Path) -> list[str]:
    """Asks the C compiler where the fields are."""
    statements = [
        f'printf("field {member.type} {struct}.{member.name} at %zu\\n", offsetof({struct}, {member.name}));'
        for struct, members in header.structs.items()
        for member in members
    ]
    with tempfile.TemporaryDirectory() as scratch:
        source, program = Path(scratch, "layout.c"), Path(scratch, "layout")
        source.write_text("\n".join(["#include <alias.h>", "#include <stdio.h>", "int main(void) {", *statements, "}"]))
        output_of(os.environ.get("CC", "cc"), "-I", path.parent, source, "-o", program)
        return output_of(program).splitlines()


def facts(header: Header, path: Path) -> set[str]:
    return {
        *(f"callback {signature(callback)}" for callback in header.callbacks.values()),
        *(f"constant {name} = {value}" for name, value in header.constants.items() if not name.startswith(MOVING)),
        *field_facts(header, path),
        *(f"function {signature(function)}" for function in header.functions.values()),
    }


def export_faults(header: Header, library: Path) -> list[str]:
    """Compares what the shared library exports with what the header declares."""
    is_apple = sys.platform == "darwin"
    listing = output_of("nm", "--defined-only", "-g" if is_apple else "-D", library)
    exported = {line.split()[-1].removeprefix("_" if is_apple else "") for line in listing.splitlines()}
    return [
        *(f"{name} is declared but not exported" for name in sorted(header.functions.keys() - exported)),
        *(f"{name} is exported but not declared" for name in sorted(exported - header.functions.keys())),
    ]
