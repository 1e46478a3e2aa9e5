"""AASHTO LRFD, the bridge design specifications of the United States."""
