"""SDMX-CSV 2 data, with the SDMX-ML 2.1 structure that gives its codes their meaning."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

import numpy as np
import pyarrow as pa

from lexiscube.catalogue.descriptions import FEW_EVENTS, PROVISIONAL, WITHHELD, Category, Text
from lexiscube.catalogue.names import distinct, plain
from lexiscube.catalogue.words import word
from lexiscube.export.spelling import picked, separated, write_rows
from lexiscube.export.tables.cells import Cells
from lexiscube.export.tables.timing import days_of

AGENCY, VERSION = "LEXISCUBE", "1.0"

_SCHEMAS = "http://www.sdmx.org/resources/sdmxml/schemas/v2_1"
_RESERVED = (
    *("STRUCTURE", "STRUCTURE_ID", "STRUCTURE_NAME", "ACTION", "SERIES_KEY", "OBS_KEY"),
    *("TIME_PERIOD", "REPORTING_YEAR_START_DAY"),
    *("INDICATOR", "OBS_VALUE", "UNIT_MEASURE", "OBS_STATUS", "OBS_RELIABILITY"),
)
# From SDMX's CL_OBS_STATUS: normal; cannot exist; suppressed; low reliability; provisional.
_STATUSES = {"A": "published", "M": "undefined", "Q": WITHHELD, "U": FEW_EVENTS, "P": PROVISIONAL}
_RELIABILITIES = {"A": "enough_events", "U": FEW_EVENTS}
"""OBS_STATUS holds one code, so a table with both flags has this attribute too."""


@dataclass(frozen=True)
class _Component:
    """A coded dimension or attribute. ``ids`` gives the SDMX identifier of each of our codes."""

    id: str
    label: Text
    categories: Sequence[Category]
    ids: dict[str, str] = field(init=False)

    def __post_init__(self) -> None:
        # A code that SDMX allows is kept, even if an earlier one would be adapted to the same.
        codes = [category.code for category in self.categories]
        kept = [code for code in codes if plain(code) == code]
        changed = [code for code in codes if plain(code) != code]
        ids = kept + distinct(map(plain, changed), taken=kept)
        object.__setattr__(self, "ids", dict(zip(kept + changed, ids, strict=True)))


def write_sdmx(cells: Cells, path: Path) -> None:
    """Write ``<name>.sdmx.csv`` at ``path`` and ``<name>.sdmx.xml`` beside it.

    A further dimension would break the structures that registries already hold, so the same data
    with a TIME_PERIOD are another dataflow, in ../sdmx.
    """
    _write(cells, None, path)
    if (times := _times(cells)) is not None:
        timed = replace(cells, table=replace(cells.table, name=f"{cells.table.name}_TIME"))
        (path.parents[1] / "sdmx").mkdir(exist_ok=True)
        _write(timed, times, path.parents[1] / "sdmx" / path.name)


def _write(cells: Cells, times: pa.DictionaryArray | str | None, path: Path) -> None:
    table, languages = cells.table, cells.publication.languages
    names = distinct((_name(dimension.name) for dimension in table.dimensions), taken=_RESERVED)
    measures = [Category(measure.name, measure.label) for measure in table.measures]
    dimensions = [
        _Component(name, dimension.label, dimension.categories)
        for name, dimension in zip(names, table.dimensions, strict=True)
    ]
    dimensions.append(_Component("INDICATOR", word("measure", languages), measures))
    units = {_unit_code(measure.unit): measure.unit for measure in table.measures}
    statuses = [Category(code, word(key, languages)) for code, key in _STATUSES.items()]
    attributes = [
        _Component("UNIT_MEASURE", word("unit", languages), [Category(*u) for u in units.items()]),
        _Component("OBS_STATUS", word("status", languages), statuses),
    ]
    if len(cells.flags) > 1:
        levels = [Category(code, word(key, languages)) for code, key in _RELIABILITIES.items()]
        attributes.append(_Component("OBS_RELIABILITY", word(FEW_EVENTS, languages), levels))
    _write_data(cells, dimensions, attributes, times, path)
    structure = _structure(cells, dimensions, attributes, has_time=times is not None)
    indent(structure)
    with path.with_suffix(".xml").open("wb") as file:
        ElementTree(structure).write(file, encoding="utf-8", xml_declaration=True)


def _times(cells: Cells) -> pa.DictionaryArray | str | None:
    """Give each row its TIME_PERIOD: a year, or a first day and a duration."""
    texts = []
    for period in cells.time.categories if cells.time else [None]:
        if not (days := days_of(cells, period)):
            return None
        first, last = days
        if (first.month, first.day, last.month, last.day) != (1, 1, 12, 31):
            texts.append(f"{first}/P{(last - first).days + 1}D")
        elif last.year > first.year:
            texts.append(f"{first}/P{last.year - first.year + 1}Y")
        else:
            texts.append(f"{first.year:04}")
    return cells.categories(cells.time, texts) if cells.time else texts[0]


def _write_data(
    cells: Cells,
    dimensions: list[_Component],
    attributes: list[_Component],
    times: pa.DictionaryArray | str | None,
    path: Path,
) -> None:
    table, units = cells.table, attributes[0]
    keys = [
        cells.categories(dimension, [component.ids[code] for code in dimension.codes])
        for dimension, component in zip(table.dimensions, dimensions[:-1], strict=True)
    ]
    parts: list[pa.DictionaryArray | str] = []
    for measure in table.measures:
        is_undefined = np.asarray(cells.rows[measure.name].is_null(), dtype=bool)
        flags = cells.flag_numbers(measure)
        statuses = np.select([cells.is_withheld, is_undefined, flags > 1, flags > 0], [2, 1, 4, 3])
        fields = [
            f"dataflow,{AGENCY}:{_name(table.name)}({VERSION}),R",
            *keys,
            dimensions[-1].ids[measure.name],
            cells.values(measure, undefined="NaN", withheld="NaN"),
            units.ids[_unit_code(measure.unit)],
            picked(statuses, list(_STATUSES)),
            *(picked(flags % 2, list(_RELIABILITIES)) for _ in attributes[2:]),
            *([] if times is None else [times]),
        ]
        parts += [*separated(fields, ","), "\r\n"]
    header = ["STRUCTURE", "STRUCTURE_ID", "ACTION", *(dimension.id for dimension in dimensions)]
    header += [
        "OBS_VALUE",
        *(each.id for each in attributes),
        *["TIME_PERIOD"] * (times is not None),
    ]
    with path.open("wb") as file:
        file.write((",".join(header) + "\r\n").encode())
        write_rows(file, parts)


def _structure(
    cells: Cells, dimensions: list[_Component], attributes: list[_Component], has_time: bool
) -> Element:
    publication, table = cells.publication, cells.table
    name = _name(table.name)
    prefixes = {"mes": "message", "str": "structure", "com": "common"}
    root = Element("mes:Structure", {f"xmlns:{p}": f"{_SCHEMAS}/{n}" for p, n in prefixes.items()})
    header = SubElement(root, "mes:Header")
    SubElement(header, "mes:ID").text = name
    SubElement(header, "mes:Test").text = "false"
    SubElement(header, "mes:Prepared").text = publication.updated.isoformat()
    _add_text(SubElement(header, "mes:Sender", id=AGENCY), "com:Name", publication.source)
    structures = SubElement(root, "mes:Structures")

    notes = [("SOURCE", publication.source), *(("NOTE", note) for note in cells.notes)]
    flow = _artefact(SubElement(structures, "str:Dataflows"), "Dataflow", name, table.title, notes)
    _add_reference(flow, "str:Structure", name, "datastructure", "DataStructure")

    codelists = SubElement(structures, "str:Codelists")
    for component in dimensions + attributes:
        _add_codelist(codelists, name, component)

    scheme = _artefact(SubElement(structures, "str:Concepts"), "ConceptScheme", name, table.title)
    concepts = {component.id: component.label for component in dimensions + attributes}
    concepts |= {"TIME_PERIOD": word("period", publication.languages)} if has_time else {}
    for concept, label in (concepts | {"OBS_VALUE": word("value", publication.languages)}).items():
        _add_text(SubElement(scheme, "str:Concept", id=concept), "com:Name", label)

    holder = SubElement(structures, "str:DataStructures")
    definition = _artefact(holder, "DataStructure", name, table.title)
    _add_components(definition, name, dimensions, attributes, has_time)
    return root


def _add_codelist(parent: Element, name: str, component: _Component) -> None:
    codelist = _artefact(parent, "Codelist", f"CL_{name}_{component.id}", component.label)
    for category in component.categories:
        code = SubElement(codelist, "str:Code", id=component.ids[category.code])
        if code.get("id") != category.code:
            original = re.sub(r"[\x00-\x1f\ufffe\uffff]", " ", category.code)
            _add_annotations(code, [("ORIGINAL_CODE", {"en": original})])
        _add_text(code, "com:Name", category.label)
        if category.parent:
            SubElement(SubElement(code, "str:Parent"), "Ref", id=component.ids[category.parent])


def _add_components(
    definition: Element,
    name: str,
    dimensions: list[_Component],
    attributes: list[_Component],
    has_time: bool,
) -> None:
    def add(parent: Element, kind: str, concept: str, **more: Any) -> tuple[Element, Element]:
        element = SubElement(parent, f"str:{kind}", id=concept, **more)
        reference = {
            "id": concept,
            "maintainableParentID": name,
            "maintainableParentVersion": VERSION,
            "agencyID": AGENCY,
            "package": "conceptscheme",
            "class": "Concept",
        }
        SubElement(SubElement(element, "str:ConceptIdentity"), "Ref", reference)
        representation = SubElement(element, "str:LocalRepresentation")
        if kind in ("Dimension", "Attribute"):
            codelist = f"CL_{name}_{concept}"
            _add_reference(representation, "str:Enumeration", codelist, "codelist", "Codelist")
        return element, representation

    lists = SubElement(definition, "str:DataStructureComponents")
    parent = SubElement(lists, "str:DimensionList", id="DimensionDescriptor")
    for position, dimension in enumerate(dimensions, 1):
        add(parent, "Dimension", dimension.id, position=str(position))
    if has_time:
        position = len(dimensions) + 1
        _, representation = add(parent, "TimeDimension", "TIME_PERIOD", position=str(position))
        SubElement(representation, "str:TextFormat", textType="ObservationalTimePeriod")
    parent = SubElement(lists, "str:AttributeList", id="AttributeDescriptor")
    for attribute in attributes:
        element, _ = add(parent, "Attribute", attribute.id, assignmentStatus="Mandatory")
        relationship = SubElement(element, "str:AttributeRelationship")
        SubElement(SubElement(relationship, "str:PrimaryMeasure"), "Ref", id="OBS_VALUE")
    parent = SubElement(lists, "str:MeasureList", id="MeasureDescriptor")
    _, representation = add(parent, "PrimaryMeasure", "OBS_VALUE")
    SubElement(representation, "str:TextFormat", textType="Double")


def _artefact(
    parent: Element, kind: str, name: str, label: Text, notes: Sequence[tuple[str, Text]] = ()
) -> Element:
    element = SubElement(parent, f"str:{kind}", id=name, agencyID=AGENCY, version=VERSION)
    if notes:
        _add_annotations(element, notes)
    _add_text(element, "com:Name", label)
    return element


def _add_reference(parent: Element, tag: str, name: str, package: str, kind: str) -> None:
    target = {"id": name, "version": VERSION, "agencyID": AGENCY, "package": package, "class": kind}
    SubElement(SubElement(parent, tag), "Ref", target)


def _add_annotations(parent: Element, notes: Sequence[tuple[str, Text]]) -> None:
    annotations = SubElement(parent, "com:Annotations")
    for kind, text in notes:
        annotation = SubElement(annotations, "com:Annotation")
        SubElement(annotation, "com:AnnotationType").text = kind
        _add_text(annotation, "com:AnnotationText", text)


def _add_text(parent: Element, tag: str, text: Text) -> None:
    for language, words in text.items():
        SubElement(parent, tag, {"xml:lang": language}).text = words


def _name(text: str) -> str:
    """Make the name of a structure or a component, which must start with a letter."""
    name = plain(text).upper()
    return name if name[0].isalpha() else f"N{name}"


def _unit_code(unit: Text) -> str:
    return plain(unit.get("en") or next(iter(unit.values()))).upper()
