"""The VBA that follows from the catalogue. All of it is ASCII, because VBA reads its source in the system code page."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable

from solarfuncs.hosts import launch
from solarfuncs.hosts.com import ERROR_NUMBERS
from solarfuncs.hosts.offered import CATEGORY, Offered, offered
from solarfuncs.hosts.protocol import MARK

LONGEST_HELP = 255

# The reserved identifiers of [MS-VBAL] 3.3.5.2, and what a wrapper itself uses.
_RESERVED_WORDS = """
    abs addressof and any array as attribute boolean byref byte byval call caller case cbool cbyte ccur cdate cdbl cdec
    cdecl cint circle clng clnglng clngptr close const csng cstr currency cvar cverr date debug decimal declare defbool
    defbyte defcur defdate defdbl defdec defint deflng deflnglng deflngptr defobj defsng defstr defvar dim do doevents
    double each else elseif empty end endif enum eqv erase event exit false fix for friend function get global gosub
    goto if imp implements in input inputb int integer is lbound len lenb let like lineinput local lock long longlong
    longptr loop lset me mod new next not nothing null on open option optional or paramarray preserve print private
    pset public put raiseevent redim rem resume return rset scale seek select set sgn shared single solarcall spc
    static stop string sub tab then to true type typeof ubound unlock until variant wend while with withevents write xor
"""
_RESERVED = frozenset(_RESERVED_WORDS.split())
# Arguments that share a function's name. A test keeps the list whole; asking the catalogue would load all of it.
_ALSO_FUNCTIONS = frozenset({"absorptance", "air_mass", "cos_zenith", "dew_point", "hour_angle", "sky_temp"})
_SPELT = str.maketrans(
    {"−": "-", "–": "-", "—": "-", "·": "*", "×": "x", "≤": "<=", "≥": ">=", "±": "+/-", "√": "sqrt", "≈": "~"}
    | {
        "′": "'",
        "″": '"',
        "’": "'",
        "‘": "'",
        "“": '"',
        "”": '"',
        "⁻": "^-",
        "⁄": "/",
        "§": "clause ",
        "∫": "integral ",
    }
)


def argument_name(name: str) -> str:
    """A name that VBA accepts. It ignores case, so `air_mass` is also the function AIR_MASS."""
    return f"{name}_" if name.lower() in _RESERVED or name in _ALSO_FUNCTIONS else name


def help_line(text: str) -> str:
    """Help as Insert Function can hold it. A cut comes before the last sentence, which gives the default."""
    text = re.sub(r" ?°(?=C)", " deg ", text).replace("°", " deg").translate(_SPELT)
    text = " ".join("".join(map(_ascii, unicodedata.normalize("NFKD", text).translate(_SPELT))).split())
    if len(text) <= LONGEST_HELP:
        return text
    start, ending = re.fullmatch(r"(.*?)((?: Optional\.| Default: .{1,60})?)", text).groups()  # type: ignore[union-attr]
    return textwrap.shorten(start, LONGEST_HELP - len(ending), placeholder=" ...") + ending


def _ascii(character: str) -> str:
    if character.isascii():
        return character
    if unicodedata.combining(character):
        return ""
    name = unicodedata.name(character, "")
    letter = name.rpartition(" ")[2].replace("LAMDA", "LAMBDA")
    return letter.title() if "CAPITAL" in name else letter.lower()


def literal(text: str) -> str:
    """A VBA expression for any text."""
    units = text.encode("utf-16-le", "surrogatepass")
    characters = "".join(chr(int.from_bytes(units[n : n + 2], "little")) for n in range(0, len(units), 2))
    pieces = [
        '"' + plain.replace('"', '""') + '"' if plain else f"ChrW({ord(other)})"
        for plain, other in re.findall(r"([ -~]+)|(.)", characters, re.DOTALL)
    ]
    return " & ".join(pieces) or '""'


def text_function(name: str, text: str) -> str:
    """A function that returns the text, built on as many lines as VBA's 1,023 characters a line require."""
    lines = [f"    {name} = {name} & {literal(text[start : start + 30])}" for start in range(0, len(text), 30)]
    return "\n".join([f"Public Function {name}() As String", *lines, "End Function"])


def functions_module() -> str:
    """The VBA source with a wrapper for each offered function."""
    return _module(map(_wrapper, offered().values()))


def _wrapper(function: Offered) -> str:
    names = [argument_name(argument.name) for argument in function.arguments]
    declared = [
        f"{'' if argument.required else 'Optional '}{name} As Variant"
        for name, argument in zip(names, function.arguments, strict=True)
    ]
    return (
        f"Public Function {function.name}({', '.join(declared)}) As Variant\n"
        f'    {function.name} = SolarCall("{function.name}", Array({", ".join(names)}), {function.depends_on_book})\n'
        "End Function"
    )


def catalogue_module(python: str) -> str:
    """The help, the names, the errors and the interpreter. One procedure a function stays under VBA's 64 KB each."""
    functions = offered().values()
    cases = (f'        Case "{code}": ErrorNumber = {number}' for code, number in ERROR_NUMBERS.items())
    return _module(
        [
            "Option Private Module",
            f"Public Const CALL_MARK As String = {literal(MARK)}",
            text_function("PythonPath", python),
            text_function("PythonCommand", launch.COMMAND),
            text_function("FoldersVariable", launch.FOLDERS_VARIABLE),
            text_function("FolderNames", " ".join(launch.FOLDERS)),
            text_function("FunctionNames", " ".join(offered())),
            "\n".join(
                [
                    "Public Function ErrorNumber(ByVal code As String) As Long",
                    "    Select Case code",
                    *cases,
                    "    End Select",
                    "End Function",
                ]
            ),
            "\n".join(["Public Sub RegisterHelp()", *(f"    Describe_{f.name}" for f in functions), "End Sub"]),
            *map(_description, functions),
        ]
    )


def _description(function: Offered) -> str:
    helps = ", _\n        ".join(literal(help_line(argument.help)) for argument in function.arguments)
    return (
        f"Private Sub Describe_{function.name}()\n"
        f'    Application.MacroOptions Macro:="\'" & ThisWorkbook.Name & "\'!{function.name}", _\n'
        f'        Category:="{CATEGORY}", _\n'
        f"        Description:={literal(help_line(function.summary))}, ArgumentDescriptions:=Array( _\n"
        f"        {helps})\n"
        "End Sub"
    )


def _module(procedures: Iterable[str]) -> str:
    return "\n\n".join(["' Generated from the solarfuncs catalogue.\nOption Explicit", *procedures]) + "\n"
