"""DBN V.1.2-2:2006, the Ukrainian code of loads and actions."""
