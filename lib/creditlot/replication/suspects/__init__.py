"""Search the user's code, inputs and table for the slip behind values that are unexplained.

edits, inputs, layout    the changes that are tried
sandbox, time_limit      a copy of the user's function, which can neither harm nor hang
runs, search             what each change would print, and which digits that gives
chance, ranking          which of those are more than luck
"""
