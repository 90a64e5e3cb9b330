"""Text as a field of a CSV file, which a spreadsheet then takes for text."""

import re

# What a spreadsheet would run as a formula. A signed number or a lone sign is harmless.
_FORMULA = re.compile(r"\s*(?:[=@]|[+-](?!\d+(?:\.\d+)?\Z|\Z))")


def as_field(text: str) -> str:
    if _FORMULA.match(text):
        text = f"'{text}"
    # Semicolons and tabs are quoted too, for the spreadsheets that split at them.
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]', text) else text
