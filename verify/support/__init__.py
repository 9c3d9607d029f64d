"""What the two commands share: exit codes, console output, progress, files, JUnit."""
