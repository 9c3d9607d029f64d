"""The formats. `choice` decides which one an input has, and only that one's parser sees it.

A parser gives a `Grid`, and accounts for every character: it is in a cell, it belongs to the
format's own grammar, it is named to the user as ignored, or the input is refused.

- `lists`: values with separators between them, on bare lines or inside one pair of brackets.
- `code`: the brackets and calls of Python, R, MATLAB, Julia and Mathematica; `calls` runs those.
- `documents`: JSON, and the shape of nested lists and objects.
- `tables`: CSV and its kin, under a header and titles.
- `markup`: tables in Markdown and LaTeX.
- `printouts`: what R, pandas, MATLAB, Octave and Julia print.
- `market`: MatrixMarket.
- `binary`: .npy and .xlsx.
"""
