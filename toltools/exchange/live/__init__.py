"""The live site: JupyterLite, with Python and the course in the student's browser."""
