"""Sections from DXF drawings: what is drawn, which of it is metal, and in what unit."""
