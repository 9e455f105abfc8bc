"""Formulas: an allow-listed syntax, a dimension check with Pint, and compilation through SymPy."""
