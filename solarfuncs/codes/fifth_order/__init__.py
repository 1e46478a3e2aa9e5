"""The fifth-order gradient of Priestley, on which the codes of New Zealand and Australia rest."""
