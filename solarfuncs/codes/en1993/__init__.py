"""EN 1993: the design of steel structures."""
