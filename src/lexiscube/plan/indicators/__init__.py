"""Indicators: the tables that are worked out from a cube. Each is declared in a module."""

from lexiscube.plan.indicators.planning import (
    INDICATORS,
    IndicatorPlan,
    plan_indicators,
    with_companions,
    with_default_ages,
)

__all__ = ["INDICATORS", "IndicatorPlan", "plan_indicators", "with_companions", "with_default_ages"]
