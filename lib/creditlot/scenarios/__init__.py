"""Many scenarios at once, where a bad row is reported and does not lose the good ones.

A file passes through the modules in one direction, and `job` leads it:

    text                  the file as rows of cells, unless `files.workbook` gives them
    table                 its header
    headings, columns     what each heading means, and which columns give the parameters
    punctuation, cells    the cells as numbers in the model's units
    solving               the results, or the reason why a row has none
    export                the results as a file or a frame

`frames` does the same for a table that is already in memory.
"""

from creditlot.scenarios.frames import sensitivity, solve_table

__all__ = ["sensitivity", "solve_table"]
