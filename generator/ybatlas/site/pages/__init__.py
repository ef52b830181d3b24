"""The values that each kind of page shows."""
