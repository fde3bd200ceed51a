"""The pages of recordings: one curve, and months of them."""
