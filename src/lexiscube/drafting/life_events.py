"""Tell the study's own events, and histories, among the tables that have a person and a date."""

import re

from lexiscube.drafting.codes import guess_codes
from lexiscube.drafting.guessing import FILE_WORDS, Guess, guess_columns
from lexiscube.readers.codes import translate
from lexiscube.readers.kinds import PLACE
from lexiscube.readers.names import plain
from lexiscube.readers.recognising import sample_values
from lexiscube.readers.synonyms import rank
from lexiscube.readers.table import Table

# Each event that a file's name can give, with the words for it.
_EVENT_WORDS = {
    "marriage": "marriage|wedding|matrimonio|bodas",
    "divorce": "divorc",
    "separation": "separa[tc]ion",
    "cancer": "cancer|tumou?r",
    "diagnosis": "diagnos",
    "admission": "admission|hospitali[sz]a",
    "vaccination": "vaccina|vacuna",
    "naturalisation": "naturali[sz]a|nacionaliza",
    "retirement": "retirement|jubilacion",
}
_STATES = re.compile(
    "marital|civil|career|educa|estudios|occupation|ocupacion|employ|empleo|activi[td]|laboral|"
    "na[tc]ionali[td]|citizenship|income"
)


def as_life_events(table: Table, title: str, other: Guess | None) -> Guess | None:
    """Guess `events` or `histories`, unless the table is more likely the ``other`` guess."""
    title = plain(title)
    if other and not other.missing and _stands(other, title):
        return None
    events = guess_columns(table, "events")
    names = [name for name, words in _EVENT_WORDS.items() if re.search(words, title)]
    if "event" in events.columns:
        return events if not events.missing and _are_own_events(events, bool(names)) else None
    if events.missing == ["event"] and len(names) == 1:
        events.event = names[0]
        return events
    history = guess_columns(table, "histories")
    headers = history.other_headers
    has_place = any(rank(x, name, "stays") is not None for x in headers for name in PLACE)
    is_named = "histor" in title or any(_STATES.search(x) for x in (title, *map(plain, headers)))
    is_other = has_place or (other and re.search(FILE_WORDS[other.kind], title))
    return history if headers and is_named and not (history.missing or is_other) else None


def _stands(guess: Guess, title: str) -> bool:
    """Movements and deaths may have been guessed from columns that any event has."""
    if guess.kind not in ("movements", "deaths") or re.search(FILE_WORDS[guess.kind], title):
        return True
    if guess.kind == "deaths":
        return any(re.search(f"caus|{FILE_WORDS['deaths']}", plain(x)) for x in guess.table.header)
    values = _words(guess, "kind")
    found = [*translate("kind", values, {}, {}).values(), *guess_codes("kind", values)]
    # An event may well be called cancer_death.
    return bool(set(found) - {"death"} or translate("kind", values, {}, {}))


def _are_own_events(guess: Guess, is_named: bool) -> bool:
    """Numbers and short codes may as well be those of movements."""
    return is_named or any(re.search("[a-z]{4}", plain(x)) for x in _words(guess, "event"))


def _words(guess: Guess, column: str) -> set[str]:
    position = guess.columns[column]
    labels = guess.table.labels.get(position, {})
    return {labels.get(each, each) for each in sample_values(guess.table, position)}
