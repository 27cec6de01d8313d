"""Figures, the HTML page and exports. Draws results; computes none."""
