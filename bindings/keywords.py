"""Writes both packages' keywords from the library's table. `npm run keywords` runs it."""

import json
from pathlib import Path

from spherebox._spelling import KEYWORDS, Keyword

BINDINGS = Path(__file__).parent
ORIGIN = "Written by `npm run keywords` from the table in src/request/keywords.rs."

#: What each kind of keyword takes, in Python and in TypeScript.
TYPES = {
    "Switch": ("bool", "boolean"),
    "Length": ("float | str", "number | string"),
    "Number": ("float | str", "number | string"),
    "Whole": ("SupportsIndex | float", "number | bigint"),
    "Text": ("str | int", "string | number"),
    "Group": ("ArrayLike", "readonly number[] | string"),
    "Pairs": ("Pairs", "Pairs"),
    "File": ("Packing", "Source"),
}
#: Beside saying what the sizes are, these may hold them.
SIZES = ("radii", "diameters")


def types_of(keyword: Keyword) -> tuple[str, str]:
    if keyword.name in SIZES:
        return "bool | Sizes", "boolean | Sizes"
    if keyword.takes == "Choice":
        words = [json.dumps(choice) for choice in keyword.choices]
        return f"Literal[{', '.join(words)}]", " | ".join(words)
    python, typescript = TYPES[keyword.shape]
    if keyword.is_repeated:
        return f"{python} | Sequence[{python}]", f"{typescript} | readonly ({typescript})[]"
    return python, typescript


def groups() -> dict[str, list[Keyword]]:
    """The keywords, under a name for the functions that take them, such as `ForSolveFit`."""
    named: dict[str, list[Keyword]] = {}
    for keyword in KEYWORDS.values():
        named.setdefault("For" + "".join(map(str.title, keyword.functions)), []).append(keyword)
    return named


def groups_by_function() -> dict[str, list[str]]:
    bases: dict[str, list[str]] = {}
    for name, keywords in groups().items():
        for function in keywords[0].functions:
            bases.setdefault(function.title(), []).append(name)
    return bases


def python() -> str:
    lines = [
        f'"""{ORIGIN}"""\n',
        "from collections.abc import Sequence",
        "from typing import Literal, SupportsIndex, TypedDict\n",
        "from numpy.typing import ArrayLike\n",
        "from ._functions import Packing, Pairs, Sizes",
    ]
    for name, keywords in groups().items():
        if keywords[0].functions:
            lines.append(f"\nclass {name}(TypedDict, total=False):")
            for keyword in keywords:
                lines.append(f"    {keyword.identifier}: {types_of(keyword)[0]} | None")
                lines.append(f'    """{keyword.help}."""')
    for function, bases in groups_by_function().items():
        lines.append(f"\nclass {function}({', '.join(bases)}): ...")
    return "\n".join(lines) + "\n"


def camel_case(name: str) -> str:
    first, *rest = name.split("-")
    return first + "".join(map(str.title, rest))


def typescript() -> str:
    lines = [f"// {ORIGIN}", 'import type { Pairs, Sizes, Source } from "./spelling";']
    for name, keywords in groups().items():
        if keywords[0].functions:
            lines.append(f"\ninterface {name} {{")
            for keyword in keywords:
                lines.append(f"  /** {keyword.help}. */")
                lines.append(f"  {camel_case(keyword.name)}?: {types_of(keyword)[1]};")
            lines.append("}")
    for function, bases in groups_by_function().items():
        lines.append(f"\nexport interface {function}Keywords extends {', '.join(bases)} {{}}")
    lines.append(
        "\ntype Row = { name: string; shape: string; isRepeated: boolean; in: string[] };\n"
    )
    lines.append("export const KEYWORDS: Record<string, Row> = {")
    for each in KEYWORDS.values():
        row = {"name": each.name, "shape": each.shape, "isRepeated": each.is_repeated}
        lines.append(f"  {camel_case(each.name)}: {json.dumps(row | {'in': each.functions})},")
    return "\n".join([*lines, "};\n"])


FILES = {
    BINDINGS / "python" / "spherebox" / "_keywords.pyi": python,
    BINDINGS / "js" / "src" / "keywords.ts": typescript,
}

if __name__ == "__main__":
    for path, write in FILES.items():
        path.write_text(write(), encoding="utf-8", newline="\n")
