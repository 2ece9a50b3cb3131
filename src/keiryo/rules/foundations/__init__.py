"""The ground, and the concrete that stands on it."""
