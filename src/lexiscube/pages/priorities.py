"""What the analyst should fix first: the findings that are most likely to bias the figures."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

Row = dict[str, Any]

MOST_LISTED = 8

_HARMLESS = ("half_of_move", "repeated", "placed_by_street", "placed_by_block")
_LOSING = ("unlinked", "unlinked_mother", "unlinked_father", "unknown_person", "no_stay")
"""Rules that reject no row, yet leave its event or its person out of the figures."""

_COVERAGE = {
    "share_in_stay": (
        "of the bulletins fall in a stay",
        "The others are in no rate. Look for stays or movements that are missing.",
    ),
    "share_linked": (
        "of the records are linked to a person",
        "The others are in no figure. Look at quality.linkage_review, and at names and dates.",
    ),
    "share_placed": (
        "of the person-years have a cell",
        "The others are in no map. Give coordinates to more buildings.",
    ),
    "share_estimable": ("of the areas have an estimate", "Use larger cells, or fewer strata."),
}


@dataclass(frozen=True)
class ListCheck:
    """A column of own_children.diagnostics, and the value above which it is doubtful."""

    column: str
    label: str
    limit: float
    advice: str

    def spelled(self, value: float) -> str:
        return f"{value:.1%}" if self.column.startswith("share_") else f"{value:.0f}"


_ROUNDED = "Ages are rounded to 0 and 5, so read the moving averages and not single years."
LIST_CHECKS = (
    ListCheck("share_missing_age", "People with no age", 0.05, "Look for infants with no age."),
    ListCheck(
        "share_several_heads",
        "Households with several heads",
        0.05,
        "If household numbers start again, set households_within.",
    ),
    ListCheck(
        "share_unmatched",
        "Children not matched to a mother",
        0.2,
        "Check the codes of relationship.",
    ),
    ListCheck(
        "share_outside_ages",
        "Children whose mother was under 15 or over 49",
        0.02,
        "Check that the mother's age is her age in the list.",
    ),
    ListCheck("whipple_index", "Heaping of ages (Whipple's index; 100 is none)", 125, _ROUNDED),
    ListCheck("whipple_index_women", "Heaping of women's ages", 125, _ROUNDED),
)


@dataclass(frozen=True)
class Priority:
    anchor: str
    """The id of the part of the report that has the details."""
    subject: str
    finding: str
    advice: str


def halves_of_moves(rules: list[Row]) -> dict[str, int]:
    """Count, by input, the moves that are written as a removal and an entry."""
    n_rows = {(rule["input"], rule["rule"]): rule["n_rows"] for rule in rules}
    return {
        name: min(n, n_rows.get((name, "entry_while_resident"), 0))
        for (name, rule), n in n_rows.items()
        if rule == "half_of_move"
    }


def priorities(sections: dict[str, list[Row]]) -> list[Priority]:
    return [*_failed_checks(sections), *_harmful_rules(sections["rules"])][:MOST_LISTED]


def _failed_checks(sections: dict[str, list[Row]]) -> Iterator[Priority]:
    for anchor in ("coverage", "maps"):
        for row in sections[anchor]:
            if row["share"] < row["threshold"]:
                measure = row.get("measure", "share_estimable")
                what, advice = _COVERAGE.get(measure, (f"({measure})", ""))
                finding = f"only {row['share']:.1%} {what}, where {row['threshold']:.0%} is wanted"
                yield Priority(anchor, row["subject"], finding, advice)
    for row in sections["lists"]:
        for check in LIST_CHECKS:
            if (row[check.column] or 0) > check.limit:
                finding = f"{check.label}, {check.spelled(row[check.column])}"
                yield Priority("lists", row["list"], finding, check.advice)


def _harmful_rules(rules: list[Row]) -> list[Priority]:
    halves, ranked = halves_of_moves(rules), []
    for rule in rules:
        name, action, n_rows = rule["rule"], rule["action"], rule["n_rows"]
        if name == "entry_while_resident":
            n_rows -= halves.get(rule["input"], 0)
        if (name in _HARMLESS and action != "rejected") or n_rows == 0:
            continue
        is_lost = action == "rejected" or name in _LOSING
        share = n_rows / rule["n_read"] if n_rows else 0
        outcome = "left out of the figures" if is_lost else _OUTCOMES[action]
        finding = (
            f"{n_rows:,} of {rule['n_read']:,} rows {outcome}" if n_rows else rule["examples"][0]
        )
        priority = Priority(
            anchor=f"{action}-{rule['input']}-{name}",
            subject=f"{rule['input']}, {name}",
            finding=finding,
            advice=f"For example, {rule['examples'][0][:300]}" if n_rows else "",
        )
        ranked.append(((not is_lost, -share), priority))
    return [priority for _, priority in sorted(ranked, key=lambda pair: pair[0])]


_OUTCOMES = {"repaired": "changed by a rule", "kept": "used although unlikely"}
