"""The bibliography, the named models, and who published what."""
