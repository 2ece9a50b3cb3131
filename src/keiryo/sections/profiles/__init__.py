"""Sections from their outlines, as makers draw them."""
