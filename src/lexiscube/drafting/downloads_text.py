"""Write the study of some downloads: a cube for the deaths and one for the births."""

from collections.abc import Iterator

from lexiscube.drafting.downloads import Download
from lexiscube.drafting.text import ABRIDGED_AGES, comment, confirm, flow_list
from lexiscube.readers.names import fold, listing, yaml_text
from lexiscube.readers.published.meanings import OPEN_END

_FERTILE_AGES = range(10, 60)


def cubes_of(
    downloads: list[Download], left_out: list[str]
) -> dict[str, tuple[Download, Download]]:
    """Pair each table of events with the people at risk."""
    by_subject = {each.subject: each for each in downloads}
    exposure = by_subject.get("exposure") or by_subject.get("people")
    cubes = {
        f"{event}s": (by_subject[event], exposure)
        for event in ("death", "birth")
        if exposure and event in by_subject
    }
    for each in downloads:
        if not any(each is own for pair in cubes.values() for own in pair):
            needed = "population" if each.kind == "counts" else "deaths or births"
            why = "is not needed" if cubes else f"needs a table of {needed} beside it"
            left_out.append(
                f"{listing(each.keys['file'])} looks like a published table, but {why}."
            )
    return cubes


def cube_lines(cubes: dict[str, tuple[Download, Download]]) -> Iterator[str]:
    yield from ("", "cubes:")
    for name, (counts, exposure) in cubes.items():
        yield f"  {name}:"
        yield from (f"    {line}" for line in _cube(counts, exposure))
    yield from ("", "release:", f"  cubes: {flow_list(cubes)}", "  products:")
    for name in cubes:
        yield confirm(f"    # {name}: {{protect: false}}", "uncomment if the tables are public")


def _cube(counts: Download, exposure: Download) -> Iterator[str]:
    shared, renamed = _shared_columns(counts, exposure)
    yield f"event: {counts.subject}"
    yield from _table(counts, {})
    yield from _table(exposure, renamed)
    is_read = all(each.spans or each.categories for each in (counts, exposure))
    scales = [
        x for x in ("age", "period") if (x in counts.spans and x in exposure.spans) or not is_read
    ]
    has_sex = all(each.categories.get("sex", {"total"}) != {"total"} for each in (counts, exposure))
    by = [*shared, *["sex"] * (has_sex or not (is_read or counts.subject == "birth")), *scales]
    line = f"by: {flow_list(map(yaml_text, by))}"
    others = [x for x, found in counts.categories.items() if x not in by and len(found) > 1]
    yield comment(line, f"the events can also be split by {listing(others)}") if others else line
    if counts.subject == "birth" and "female" in exposure.categories.get(
        "sex", ["female"] * (not is_read)
    ):
        yield "where: {sex: [female]}"
    if "period" in scales and is_read:
        yield from _periods(counts, exposure)
    if "age" in scales:
        yield from _ages(counts, exposure)


def _shared_columns(counts: Download, exposure: Download) -> tuple[list[str], dict[str, str]]:
    """Find the further dimensions of both, by their names or else by their categories."""
    shared: list[str] = []
    renamed: dict[str, str] = {}
    for name, own in counts.categories.items():
        alike = [
            other
            for other, theirs in exposure.categories.items()
            if fold(other) == fold(name) or len(own & theirs) > max(1, len(own) / 2)
        ]
        if alike and name not in ("sex", "child_sex") and len(own) > 1:
            shared.append(name)
            renamed |= {} if fold(name) in map(fold, alike) else {name: alike[0]}
    return shared, renamed


def _table(download: Download, renamed: dict[str, str]) -> Iterator[str]:
    keys = download.keys
    files = list(map(yaml_text, keys["file"]))
    yield f"{download.kind}:"
    yield f"  file: {files[0] if len(files) == 1 else flow_list(files)}"
    if "sheet" in keys:
        yield f"  sheet: {yaml_text(keys['sheet'])}"
    if "across" in keys:
        yield comment(f"  across: {keys['across']}", "its categories are the other columns")
    if columns := keys.get("columns", {}) | renamed:
        pairs = (f"{yaml_text(ours)}: {yaml_text(theirs)}" for ours, theirs in columns.items())
        line = f"  columns: {{{', '.join(pairs)}}}"
        yield confirm(line, "its sex is taken for the child's") if "child_sex" in columns else line
    if "stock" in keys:
        yield confirm(f"  stock: {keys['stock']}", "the day of the count: 01-01, 07-01 or 12-31")


def _common_breaks(name: str, *downloads: Download) -> list[int]:
    """List the bounds that cut through no group."""
    spans = {span for each in downloads for span in each.spans.get(name, ())}
    bounds = sorted({bound for span in spans for bound in span} - {OPEN_END})
    return [x for x in bounds if not any(start < x < end for start, end in spans)]


def _periods(counts: Download, exposure: Download) -> Iterator[str]:
    counted, exposed = (
        {year for span in each.spans["period"] for year in range(*span)}
        for each in (counts, exposure)
    )
    if shift := {"01-01": 1, "12-31": -1}.get(exposure.keys.get("stock", "")):
        exposed = {year for year in exposed if year + shift in exposed}
    # The latest unbroken run of years that both cover.
    end = start = max(counted & exposed, default=0) + 1
    while start - 1 in counted & exposed:
        start -= 1
    breaks = [x for x in _common_breaks("period", counts, exposure) if start <= x <= end]
    if len(breaks) > 1:
        is_yearly = len(breaks) == breaks[-1] - breaks[0] + 1
        groups = f"{{from: {breaks[0]}, to: {breaks[-1]}}}" if is_yearly else str(breaks)
        yield comment(f"periods: {groups}", "the years that both cover; the end is left out")


def _ages(counts: Download, exposure: Download) -> Iterator[str]:
    breaks = _common_breaks("age", counts, exposure) or list(ABRIDGED_AGES)
    if counts.subject == "birth":
        ages = [bound for span in counts.spans.get("age", [(15, 50)]) for bound in span]
        breaks = [x for x in breaks if x in _FERTILE_AGES and min(ages) <= x <= max(ages)]
        fives = [x for x in breaks if x % 5 == 0]
        if len(breaks := fives if len(fives) > 4 else breaks) > 1:
            yield comment(f"ages: {breaks}", "births outside these ages are left out")
            yield "fertility_table: true"
        return
    # The last group must not start where the ages end.
    last = max((start for start, _ in exposure.spans.get("age", ())), default=OPEN_END)
    breaks = [x for x in breaks if x <= last]
    abridged = [x for x in breaks if x in ABRIDGED_AGES]
    yield f"ages: {{breaks: {abridged if len(abridged) > 4 else breaks}, open: true}}"
    yield "life_table: {method: hmd}" if breaks[:2] == [0, 1] else "life_table: true"
