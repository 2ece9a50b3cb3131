"""Loads, and the forces that they cause."""
