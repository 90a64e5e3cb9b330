"""The page that lists a release's editions."""

from functools import partial
from pathlib import Path

from lexiscube.catalogue.descriptions import Publication
from lexiscube.disclosure.ledger import EDITIONS, Json
from lexiscube.pages.templating import templates
from lexiscube.pages.words import word


def write_editions(
    publication: Publication, release: Path, records: list[Json], new: Path | None
) -> None:
    """Write it in each language. ``new`` is a copy of the release's own pages, one level down."""
    for language in publication.languages:
        index = "index.html" if language == publication.language else f"index.{language}.html"
        text = templates.get_template("editions.html").render(
            publication=publication,
            language=language,
            index=index,
            records=records[::-1],
            word=partial(word, language=language),
        )
        (release / EDITIONS / index).write_text(text, encoding="utf-8", newline="\n")
    for page in new.glob("*.html") if new else []:
        page.write_bytes(page.read_bytes().replace(b'<a href="editions/', b'<a href="../'))
