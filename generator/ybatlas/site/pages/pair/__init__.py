"""A pair's page, section by section."""
