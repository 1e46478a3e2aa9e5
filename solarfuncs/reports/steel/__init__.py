"""What the sheets for sheet steel share: inputs, the rows of each building code, and the search for the worst sun."""
