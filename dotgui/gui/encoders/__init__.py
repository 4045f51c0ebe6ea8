"""Choosing an encoder, agreeing to run it, and downloading it. Start at `dialog`."""
