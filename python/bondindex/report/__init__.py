"""The published marts, set out for people: factsheets as a static HTML site, and one bond's verdict in words."""
