"""The direct solution against the graph rule and the Yang-Baxter equation."""
