"""`python -m bondindex.generator` rewrites the sample's seeds."""

from bondindex.generator.market import write_market
from bondindex.locations import project_folder

write_market(project_folder() / "seeds" / "sample", prefix="sample_")
