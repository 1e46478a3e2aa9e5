"""The rows that a reader looks at first: answers, checks and the verdict."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import Expr, value_of
from solarfuncs.mechanics.checks import NOT_CHECKED, OK, OK_ON_EXAMPLE, overall_verdict, utilisation_of, verdict_of
from solarfuncs.workbook.blocks import Digits, Item, Line
from solarfuncs.workbook.findings import Headline
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.joining import listing
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.rows.base import BlockRun
from solarfuncs.workbook.spoken import spoken_value
from solarfuncs.workbook.text import first_that_holds, text
from solarfuncs.workbook.us_units import spoken_in_us, unit_with_us

_TITLES = ("Check", "Demand", "Limit", "Unit", "Utilisation", "Verdict")
_SWITCHED_OFF = "switched off"
_WITH_GAP = ", but {} is NOT CHECKED"
_RESTS_ON_EXAMPLES = "It rests on example values: {}. Enter your own, or name the right ones in own_values."

# A condition, and the text that applies while it holds.
Reason = tuple[Values, Values]


@dataclass(frozen=True, eq=False)
class Check:
    """The cells of a check that other formulas may use. `verdict` is OK, NOT OK or NOT CHECKED, and nothing else."""

    utilisation: Ref
    verdict: Ref
    # While this holds, the check may go unmade without holding back an overall OK.
    is_waived: Values
    # Its entry in the list of what was not checked, or "" while it is checked.
    omission: Ref
    line: Line


class CheckRows(BlockRun):
    """What the sheet concludes."""

    def answer(self, description: Values, value: Values, unit: str = "", digits: Digits = 2) -> None:
        """A result in large type, for the top of the page."""
        shown = Ref(value)
        items = [
            Item(Ref(description), 6, "answer_label"),
            Item(shown, 3, "answer", digits),
            Item(Ref(unit_with_us(self.form.units, [shown], unit, digits)), 0, "answer_unit"),
        ]
        spoken = self._spoken(description, value, unit, digits)
        self._add(Line(items, spoken=spoken))
        self._headline(Headline(value_of(description), shown, unit, digits, spoken=spoken))

    def check(
        self,
        description: Values,
        demand: Values,
        limit: Values,
        unit: str,
        digits: Digits = 2,
        *,
        outside: Sequence[Reason] = (),
        off: Values | Reason = False,
        optional: bool = False,
    ) -> Check:
        """|demand| against a limit of 0 or more. A demand or limit that is text, such as "none", gets no verdict.

        `outside` lists the conditions, each with its reason, under which the method does not hold. The check and the
        overall verdict are then NOT CHECKED. While `off` holds the check does not apply, and the overall verdict does
        without it; it may come with a reason too. So it does without an `optional` check that has no number.
        """
        demand = Ref(demand)
        limit = Ref(limit)
        is_off, why_off = off if isinstance(off, tuple) else (off, _SWITCHED_OFF)
        excuse = first_that_holds([(is_off, why_off), *outside])
        if isinstance(excuse, Expr):
            excuse = self.form.working_cell("why a check is not made", excuse)
        utilisation = Ref(utilisation_of(demand, limit))
        rule = where(excuse == "", verdict_of(demand, limit), NOT_CHECKED)
        verdict = self.form.working_cell("verdict of a check", rule)
        shown = Ref(self.marked(verdict, rule))
        items = [
            Item(Ref(description), 4),
            Item(demand, 1, "number", digits),
            Item(limit, 1, "number", digits),
            Item(Ref(unit_with_us(self.form.units, [demand, limit], unit, digits)), 2, "unit"),
            Item(utilisation, 1, "symbol", 2),
            Item(shown, 0, "verdict"),
        ]
        spoken = text(
            "{} against {}: {}",
            self._spoken(description, demand, unit, digits),
            self._spoken("", limit, unit, digits),
            shown,
        )
        line = Line(items, spoken=spoken)
        self._add_under(_TITLES, line)
        omitted = text("{} ({})", description, where(excuse == "", _why_no_number(demand, limit), excuse))
        omission = self.form.working_cell("not checked", where(verdict == NOT_CHECKED, omitted, ""))
        is_waived = np.logical_or(is_off, np.logical_and(optional, excuse == ""))
        if outside or is_off is not False:
            self.form.unlisted[id(line)] = (line, self.blocks, omission)
        self._headline(Headline(value_of(description), demand, unit, digits, spoken=spoken))
        self._headline(Headline("    its limit", limit, unit, digits))
        self._headline(Headline("    its verdict", shown, is_verdict=True))
        return Check(utilisation, verdict, is_waived, omission, line)

    def marked(self, verdict: Values, rule: Values = None) -> Values:
        """A verdict as it is shown: an OK that rests on an example's value says so. It may be a table's column."""
        rule = verdict if rule is None else rule
        names = self.form.example_marks().names_behind(verdict)
        return where(np.logical_and(names != "", verdict == OK), OK_ON_EXAMPLE, rule)

    def verdict(
        self,
        checks: Sequence[Check],
        *,
        label: Values = "Verdict",
        not_checked: Iterable[Values | Reason] = (),
        outside: Sequence[Reason] = (),
        gap: Reason | None = None,
    ) -> Ref:
        """The overall verdict of `checks`, the examples that it rests on, and the list of what was not checked.

        Call it once, on the first page's `top`, after the rows of the checks. `not_checked` names what a reader might
        assume was checked, each always or under a condition. Under an `outside` condition there is no overall OK.
        While the condition of `gap` holds, an OK is amber and names that check, which might fail if it were made.
        The cell that it returns is OK, NOT OK or NOT CHECKED.
        """
        here = {id(block) for block in self.blocks}
        if any(id(check.line) not in here for check in checks):
            raise ValueError("every check that decides a verdict must stand with it")
        is_outside = reduce(np.logical_or, (condition for condition, _ in outside), False)
        rule = overall_verdict([check.verdict for check in checks], waived=[check.is_waived for check in checks])
        verdict = self.form.working_cell("verdict of the checks", rule)
        verdict = self.form.working_cell(
            "verdict", where(np.logical_and(is_outside, verdict == OK), NOT_CHECKED, verdict)
        )
        words = self.marked(verdict)
        if gap is not None:
            is_open, name = gap
            words = text("{}{}", words, where(np.logical_and(is_open, verdict == OK), text(_WITH_GAP, name), ""))
        shown = Ref(words, "overall_verdict")
        items = [Item(Ref(label), 6, "answer_label"), Item(shown, 0, "verdict")]
        self._add(Line(items, keep_with_next=True, spoken=text("{}: {}", label, shown)))
        self._headline(Headline(value_of(label), shown, is_verdict=True, spoken=text("{}: {}", label, shown)))
        for check in checks:
            self.form.unlisted.pop(id(check.line), None)
        self._name_examples(verdict)
        entries = [where(e[0], e[1], "") if isinstance(e, tuple) else e for e in (*outside, *not_checked)]
        self._list_omissions([*(check.omission for check in checks), *entries])
        return verdict

    def _spoken(self, description: Values, value: Values, unit: str, digits: Digits) -> str:
        return spoken_value(description, value, unit, digits) + spoken_in_us(self.form.units, value, unit, digits)

    def _headline(self, headline: Headline) -> None:
        if self.form.first_top is self:
            self.form.findings.headlines.append(headline)

    def _name_examples(self, verdict: Ref) -> None:
        names = self.form.example_marks().names_behind(verdict)
        if isinstance(names, Expr):
            content = Ref(where(names == "", "It rests on no example value.", text(_RESTS_ON_EXAMPLES, names)))
            self._add(Line([Item(content, 0, "note")], spoken=content if value_of(names) else None))

    def _list_omissions(self, entries: list[Values]) -> None:
        self.form.findings.not_checked += entries
        omitted = self.form.working_cell("all that is not checked", listing(entries, "; "))
        content = Ref(where(omitted == "", "", text("Not checked: {}.", omitted)))
        self._add(Line([Item(content, 0, "note")], spoken=content))


def add_unlisted_reasons(form: Form) -> None:
    """A check that no overall verdict lists says under its own row why it is not made."""
    for line, blocks, omission in form.unlisted.values():
        content = Ref(where(omission == "", "", text("Not checked: {}.", omission)))
        place = next((n for n, block in enumerate(blocks) if block is line), len(blocks))
        blocks.insert(place + 1, Line([Item(content, 0, "note")], spoken=content))
        form.findings.not_checked.append(omission)


def _why_no_number(demand: Ref, limit: Ref) -> Values:
    """The word that stands in place of a number, such as "not covered"."""
    return where(np.isnan(demand), text("demand: {}", demand), text("limit: {}", limit))
