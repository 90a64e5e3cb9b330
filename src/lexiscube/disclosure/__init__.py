"""Disclosure control that SQL cannot do: the secret, the noise table and earlier releases."""
