"""Pages, drawings and the MkDocs run."""
