"""SP 20.13330.2016, the Russian code of loads and actions."""
