"""Keeps the student's copy of the course up to date, and loses none of their work."""
