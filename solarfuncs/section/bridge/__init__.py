"""A whole bridge: its sections along the spans, and what temperatures do to it."""
