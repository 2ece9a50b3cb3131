"""The release number, printed on every report."""

__version__ = "0.1.0"
JSON_VERSION = 1
