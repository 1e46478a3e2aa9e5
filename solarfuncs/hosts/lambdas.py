"""A closed-form function as an Excel LAMBDA."""

from solarfuncs.catalogue.calendar import TimeOfDay
from solarfuncs.catalogue.declaration import Parameter
from solarfuncs.catalogue.formulas import constant, legal_name
from solarfuncs.catalogue.function import CATALOGUE, Function
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.symbolic import Symbol
from solarfuncs.catalogue.tracing import Call
from solarfuncs.workbook.sharing import SharingSpeller, TooLong
from solarfuncs.xlsx.sheet_xml import LONGEST_FORMULA

# LET takes no more names than this.
_MOST_STEPS = 126
# A repeated part is named only where that makes the formula shorter.
_SHORTEST_STEP = 20


def lambda_formula(function: Function) -> str:
    """The formula of the defined name, as a file stores it.

    MAP runs the plain formula for each cell of the arguments, because AND, MAX and INDEX do not do so by themselves.
    """
    names = {parameter: _variable(parameter.name) for parameter in function.parameters}
    declared = [name if p.required else name.replace("_xlpm.", "_xlop.") for p, name in names.items()]
    given = {p: name if p.required else f'IF(_xlfn.ISOMITTED({name}),"",{name})' for p, name in names.items()}
    # MAP needs arrays of one size, and must not see a blank as 0.
    size = "0" + "".join(f'*({text}="")' for text in given.values())
    arrays = [f'IF(_xlpm.size_+({text}=""),"",{_unambiguous(function, p, given)})' for p, text in given.items()]
    cells = [f"_xlpm.one_{parameter.name}" for parameter in function.parameters]
    each = f"_xlfn.LAMBDA({','.join(cells)},{_for_one_cell(function, cells)})"
    formula = f"_xlfn.LAMBDA({','.join(declared)},_xlfn.LET(_xlpm.size_,{size},_xlfn.MAP({','.join(arrays)},{each})))"
    if len(formula) >= LONGEST_FORMULA:
        raise TooLong
    return formula


def _variable(name: str) -> str:
    """An argument such as hour_angle must not be taken for the function of that name."""
    return f"_xlpm.{name}_" if name.upper() in CATALOGUE else f"_xlpm.{legal_name(name)}"


def _unambiguous(function: Function, parameter: Parameter, given: dict[Parameter, str]) -> str:
    """A fraction among hours may be a time or hours, so it is refused unless the next argument gives the unit."""
    time = given[parameter]
    if not (function.prepare and isinstance(parameter.quantity, TimeOfDay)):
        return time
    unit = given[function.parameters[function.parameters.index(parameter) + 1]]
    return f'IF(({unit}="")*({time}>0)*({time}<1)*(MAX(IFERROR(1*{time},0))>1),#VALUE!,{time})'


def _for_one_cell(function: Function, cells: list[str]) -> str:
    steps: list[str] = []

    def name_for(text: str) -> str | None:
        if len(text) <= _SHORTEST_STEP or len(steps) == _MOST_STEPS:
            return None
        name = f"_xlpm.s_{len(steps) + 1}"
        steps.append(f"{name},{text},")
        return name

    values = [_read_words(p, cell) for p, cell in zip(function.parameters, cells, strict=True)]
    words = "".join(f"{cell}_number,{value}," for cell, value in zip(cells, values, strict=True) if value != cell)
    cells = [cell if value == cell else f"{cell}_number" for cell, value in zip(cells, values, strict=True)]
    call = Call(function, [Symbol(cell) for cell in cells])
    result = SharingSpeller(call, name_for).text(call)
    formula = f"_xlfn.LET({''.join(steps)}{result})" if steps else result
    pairs = zip(function.parameters, cells, strict=True)
    texts = [f"ISTEXT({cell})" for p, cell in pairs if p.required and isinstance(p.quantity, Number)]
    # An error in any argument has reached them all, and passes through this comparison.
    refused = "+".join([f'0*({cells[0]}="")', *texts])
    formula = f"IF({refused},#VALUE!,{formula})"
    return f"_xlfn.LET({words}{formula})" if words else formula


def _read_words(parameter: Parameter, cell: str) -> str:
    """The number that a word such as "SW" or "south-west" stands for."""
    words = parameter.quantity.words if isinstance(parameter.quantity, Number) else {}
    if not words:
        return cell
    letters = f'SUBSTITUTE(SUBSTITUTE({cell},"-","")," ","")'
    # MATCH takes * and ? as wildcards, so the word that it finds is compared again.
    found = f"MATCH({letters},{constant(tuple(words))[0]},0)"
    number, word = (f"INDEX({constant(tuple(x))[0]},1,_xlpm.word_)" for x in (words.values(), words))
    return (
        f"IF(ISTEXT({cell}),IFERROR(_xlfn.LET(_xlpm.word_,{found},IF({word}={letters},{number},{cell})),{cell}),{cell})"
    )
