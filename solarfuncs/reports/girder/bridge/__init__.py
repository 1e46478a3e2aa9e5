"""The pages that spans add to the girder sheet."""
