"""The dialogs that read and write corpora, and what keeps their files safe."""
