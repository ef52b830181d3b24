"""Root systems, weights, names and tensor products. Nothing here knows q."""
