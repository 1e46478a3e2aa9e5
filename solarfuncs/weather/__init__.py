"""Users' tables and providers' files, read into one daily and one hourly shape."""
