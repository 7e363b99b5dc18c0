"""The rows of the table, a module for each subject; harness.py says what one holds."""
