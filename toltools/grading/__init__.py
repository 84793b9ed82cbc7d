"""From a roster to a gradebook: assignments, submissions, marks and feedback."""
