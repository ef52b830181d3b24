"""The Bethe ansatz: one system of equations in the Cartan data, for every diagram."""
