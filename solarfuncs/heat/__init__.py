"""How a surface gains and loses heat: materials, finishes and thin sheets."""
