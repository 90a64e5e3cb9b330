"""Estimators for small areas."""
