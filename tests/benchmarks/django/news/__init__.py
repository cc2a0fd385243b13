"""Articles and their authors."""
