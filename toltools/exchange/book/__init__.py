"""The reading copy of the course: its contents, pages and search."""
