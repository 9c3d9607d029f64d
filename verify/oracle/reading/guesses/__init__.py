"""Every guess about what the input means. A guess is a function that states its evidence.

Strong evidence acts, and says so. Weak evidence adds a note. Where two readings are about equally
likely and give different numbers, the input is refused, and the message names the way to insist.

- `commas`: is this comma a decimal comma?
- `headers`: which line is the header, and which are titles?
- `remarks`: are the last lines remarks, and is this comment a row?
- `tables`: the grid that those three give, and what a blank line in it may mean.
- `workbooks`: which sheet is meant, and can its formulas be trusted?
- `labels`: which column labels the rows, and are those the positions on the line?
- `summaries`: do the last rows sum up the others? `statistics` knows their names and values.
- `rounding`: does rounding explain why a sum is a little off?
- `vectors`: which column is p, or is this a matrix, or another walk than the paper's?
- `chains`: which columns are up and down, or from, to and weight?
- `matrices`: whose is each column, which end of the line is up, and is this a generator?
"""
