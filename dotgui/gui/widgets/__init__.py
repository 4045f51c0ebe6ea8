"""Small parts that many panels and dialogs share. None of them knows the corpus."""
