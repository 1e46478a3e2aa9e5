import os

# Only a test tool brings in lxml, so openpyxl is tested and timed without it, as users have it.
os.environ.setdefault("OPENPYXL_LXML", "False")
