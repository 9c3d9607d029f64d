"""The formats. `choice` decides which one a text has, and only that one's parser sees it.

A parser reports what the input holds, and never imports a guess about what that means. It gives a
`Grid` if the format marks its own header, and otherwise a `Table`, `PlainText` or `Workbook`.
Each character is in a cell, belongs to the format's own grammar, or is named as left out.

- `lists`: values with separators between them, on bare lines or inside one pair of brackets.
- `code`: the brackets and calls of Python, R, MATLAB, Julia and Mathematica; `calls` runs those.
- `documents`: JSON, and the shape of nested lists and objects.
- `tables`: the rows of CSV and its kin, once the header is known.
- `markup`: tables in Markdown, drawn with lines, or in LaTeX.
- `printouts`: what R, pandas, MATLAB, Octave and Julia print.
- `market`, `npy`, `workbooks`: MatrixMarket, .npy and .xlsx.
- `unread`: the formats that a refusal names.
"""
