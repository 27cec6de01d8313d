"""Reads a study and walks it through the rooms."""
