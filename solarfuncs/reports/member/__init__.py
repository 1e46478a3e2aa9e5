"""The sheet for one exposed member at any slope: a beam, column, pipe, rail, mast or pier."""
