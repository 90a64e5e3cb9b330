"""Disclosure control that SQL cannot do: the secret and the noise table."""
