"""What the XML formats share. Start at `elements`."""
