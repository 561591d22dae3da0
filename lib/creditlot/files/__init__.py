"""Tables in files: reading delimited text, and writing every format. No model is known here."""
