"""One module for each thing that the window does. Its `install` adds its actions and panels."""
