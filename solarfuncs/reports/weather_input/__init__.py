"""The weather of any sheet: its file, its input cells, and the block that says what it was."""
