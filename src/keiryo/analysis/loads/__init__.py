"""Derives the loads of a site on sheets. Lengths are mm and area loads N/m²."""
