"""The cells that every sheet has, whatever it calculates. They stand under its own inputs."""

from solarfuncs.workbook.blocks import Block, Item, Line
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.references import Input, Ref


def add_option_rows(form: Form, first_page: list[Block]) -> None:
    """Add the rows of `form.options`, and the one that confirms example values."""
    marks = form.example_marks()
    if marks.own_values is not None:
        form.inputs[marks.own_values.key] = marks.own_values
        marked = [blocks for key, (_, blocks) in form.input_rows.items() if key in marks.marks]
        row = _row("Example values that are yours too", "names, or all", marks.own_values, Ref(None))
        _put_under_inputs(form, marked[0] if marked else first_page, row)
    with_inputs = [blocks for _, blocks in form.input_rows.values()]
    home = first_page if any(blocks is first_page for blocks in with_inputs) or not with_inputs else with_inputs[0]
    for cell, description, hint, default in form.options.values():
        _put_under_inputs(form, home, _row(description, hint, cell, form.status.note_on(cell, default, "")))


def _row(description: str, hint: str, cell: Input, origin: Ref) -> Line:
    return Line(
        [
            Item(Ref(description), 4),
            Item(Ref(f"{cell.key}: {hint}"), 2, "hint"),
            Item(cell, 3, "input", "@"),
            Item(Ref(None), 1, "unit"),
            Item(origin, 0, "source"),
        ]
    )


def _put_under_inputs(form: Form, blocks: list[Block], row: Line) -> None:
    inputs = {id(line) for line, _ in form.input_rows.values()}
    places = [n for n, block in enumerate(blocks) if id(block) in inputs]
    blocks.insert(places[-1] + 1 if places else len(blocks), row)
    form.input_rows[next(item.ref.key for item in row.items if isinstance(item.ref, Input))] = (row, blocks)
