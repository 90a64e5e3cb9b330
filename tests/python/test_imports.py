"""The package's folders import each other one way."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import lexiscube

PACKAGE = Path(lexiscube.__file__).parent


def imported(node):
    """What a module may import as it runs, inside its functions too."""
    if isinstance(node, ast.ImportFrom):
        assert not node.level, "A relative import would pass unseen."
        yield from (f"{node.module}.{alias.name}" for alias in node.names)
    elif isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif not isinstance(node, ast.expr):
        is_for_types = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
        for child in node.orelse if is_for_types else ast.iter_child_nodes(node):
            yield from imported(child)


def test_no_folder_imports_one_that_imports_it():
    graph = {}
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        names = imported(ast.parse(path.read_text("utf-8")))
        parts = {name.split(".")[1] for name in names if name.startswith("lexiscube.")}
        graph.setdefault(part, set()).update(parts - {part})
    assert {"catalogue", "pages"} <= graph["export"]
    TopologicalSorter(graph).prepare()  # It raises, and names the cycle.
