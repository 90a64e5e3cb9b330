"""Name a covariate's categories after their labels. A category is still its code."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

Labels = Mapping[str, str]


def could_merge(labels: Sequence[Labels]) -> bool:
    """Tell whether a label could stand for two codes, given a column's labels in each file."""
    pairs = {pair for each in labels for pair in each.items()}
    names = [name for _, name in pairs]
    return len(set(names)) < len(names) or any(name.lstrip("-")[:1].isdigit() for name in names)


def category_names(
    own: Labels, labels: Sequence[Labels], values: Sequence[Collection[str]]
) -> dict[str, str]:
    """Name the codes of a file with the labels ``own``. Codes that share a label keep the code too.

    ``labels`` and ``values`` are those of each file of the input.
    """
    every = {code: name for each in labels for code, name in each.items()}
    # Files that give one code two labels were each numbered by themselves.
    is_one_list = all(every[code] == name for each in labels for code, name in each.items())
    groups: list[tuple[Labels, set[str]]] = (
        [(every, {code for each in values for code in each})]
        if is_one_list
        else list(zip(labels, map(set, values), strict=True))
    )
    shared = set()
    for names, codes in groups:
        by_name = defaultdict(set)
        for code in codes:
            by_name[names.get(code, code)].add(code)
        shared |= {name for name, its_codes in by_name.items() if len(its_codes) > 1}
    return {
        code: f"{name} ({code})" if name in shared and name != code else name
        for code, name in (every if is_one_list else own).items()
    }
