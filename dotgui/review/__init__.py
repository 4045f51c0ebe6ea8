"""What helps to review a corpus: search, problems and doubt. Start at `problems`."""
