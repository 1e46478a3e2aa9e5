"""The input pages of a case, which the girder and member sheets share."""
