"""The table reader: from a sheet of text cells, whatever file it came from, to points."""
