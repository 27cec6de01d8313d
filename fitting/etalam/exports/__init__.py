"""A correlation, or a table of its values, as text for other programs. Computes nothing."""
