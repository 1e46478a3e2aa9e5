"""Temperature loads on beams, written for analysis programs. `formats.export_files` is the way in."""
