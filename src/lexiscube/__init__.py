"""Fertility and mortality from population registers, as a dbt project on DuckDB."""
