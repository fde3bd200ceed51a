"""The pages, their components and their translations."""
