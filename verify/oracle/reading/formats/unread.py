"""Formats that are not read. Of a refusal, such a format is a likelier cause than a cell."""

import re
from contextlib import suppress

from verify.oracle.reading.sources import decode

_SAMPLE_BYTES = 4_096
_AS_CSV = "save the table as CSV"
_FROM_A_SPREADSHEET = "open it in a spreadsheet, and save it as CSV"
_ONLY_THE_LIST = "keep only the list of numbers, or have the program write it as CSV"

# What a line shows, the format, and the mend. The first match decides.
_FORMATS = (
    (r"\x1b\[[\d;]++m", "text with a terminal's colour codes", "print it without colours"),
    (r"\(\d++ shown\)|^ \[ reached ", "a printout that leaves rows out", "save them all as CSV"),
    (r"(?i)<(?:!doctype html|html|table|tr|div|body)\b", "HTML", _FROM_A_SPREADSHEET),
    (r"\A<(?:\?xml|\w++>\s*+<)", "XML", _AS_CSV),
    (r"\A\{\\rtf", "RTF", "save it as plain text or CSV"),
    (r"\A(?:ID;P|TABLE\n0,1\n)", "SYLK or DIF", _FROM_A_SPREADSHEET),
    (r'"cell_type": ', "a Jupyter notebook", "in it, save the table with to_csv, as CSV"),
    (r"\Aversion \S*git-lfs", "a pointer of Git LFS", "fetch the file with git lfs pull"),
    (r"(?i)^(?:insert into|create table) ", "SQL", "export the table as CSV"),
    (r"(?i)^@relation ", "ARFF", "keep the rows below @data, under a header, as CSV"),
    (r"^(?:\{\| |\|={3}|\|\| |\|_\. |={2,}+ ++={2})", "the markup of a wiki or a manual", _AS_CSV),
    (r"\\begin\{(?:longtable|tabularx)", "a longtable or tabularx", "use tabular, or CSV"),
    (
        r"^(?:-\[ RECORD|\*{9,} 1\. row)|\A *+(\w++) ?[=:] .++\n(?:.++\n)++\n *+\1 ?[=:] ",
        "a list of records",
        "export the table as CSV",
    ),
    (
        r"^ *+_{3,}+[_ ]*+$|^ *+(?:\d++×\d++ (?:table|cell|struct)|scalar structure|\[1,1\] =)",
        "MATLAB's or Octave's display of a table, cell array or structure",
        "use csvwrite or writetable, for CSV",
    ),
    (
        r"^ num \[1:|^\$\w++$|^\[\[1\]\]$|^(?:'data.frame'|Time Series|Levels):|\"factor\"\)",
        "R's printout of a list, a factor or a structure",
        "use write.csv, for CSV",
    ),
    (
        r"\A *+(?:<COOrdinate|\(\d++, ?\d++\)\s++[\d.]++\n *+\(\d)|Compressed .*Sparse",
        "the printout of a sparse matrix",
        "save it as MatrixMarket, or as CSV with the columns from, to and weight",
    ),
    (
        r"^Series: '|\A(?:<class |<\w+Array>|masked_array|rec\.array|OrderedDict|dict_values|⎡)",
        "Python's printout of an object",
        "print a plain list of the numbers, or save them as CSV",
    ),
    (
        r"\A(?:%YAML|---\n)|^ *+[-*•] \S.*\n *+(?:[-*•] |\w++: )|^\w++:\n ++\w++:",
        "YAML or a list with bullets",
        "save it as CSV, with one value in each line and no bullet, or as JSON",
    ),
    (r"^\[[^\W\d][\w.]*+\]\n++\w++ ?=", "TOML or INI", _ONLY_THE_LIST),
    (
        r"^(?:import|from \S++ import|library\(|const|let|var|double|float) ?\w.*[=\n]",
        "a program",
        _ONLY_THE_LIST,
    ),
)


def other_format(data: bytes) -> str | None:
    """What to say if the input seems to have one of these formats."""
    with suppress(ValueError):
        sample = decode(data[:_SAMPLE_BYTES]).replace("\r", "").strip("\ufeff\n")
        for signature, name, mend in _FORMATS:
            if re.search(signature, sample, re.MULTILINE):
                return f"this looks like {name}, which is not read: {mend}"
    return None
