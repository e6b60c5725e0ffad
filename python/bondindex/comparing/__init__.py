"""`bondindex compare`: the macros of the active marts, run on two published indices."""
