"""Descriptions, readers, units and temperature scales: files in, points in SI out."""
