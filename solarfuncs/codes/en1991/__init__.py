"""EN 1991-1-5, the Eurocode of thermal actions."""
