"""`/scenario`: the shaking from one earthquake."""
