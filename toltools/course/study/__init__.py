"""Self-study: the student's folder, the file of their attempts, and what to practise next."""
