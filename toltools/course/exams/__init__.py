"""The mock exam: its tasks and answers, and the formulas that go with it."""
