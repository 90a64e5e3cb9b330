"""A cube's `counts` and `exposure`, from the file's layout to one labelled value in each row."""
