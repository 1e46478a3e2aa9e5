"""Making a record fit to use: setting bad values aside, filling gaps, and making its quantities agree."""
