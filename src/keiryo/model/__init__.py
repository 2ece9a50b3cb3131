"""The building before any load."""
