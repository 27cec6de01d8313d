"""Deviations, statistics, and checks of data and of a correlation's physics."""
