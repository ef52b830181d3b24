"""YAML files: finding them, reading them safely, and their form."""
