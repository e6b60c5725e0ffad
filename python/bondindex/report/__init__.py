"""Factsheets: a static HTML site made from the published marts."""
