"""What keeps work safe: the journal, locks and outside changes. Start at `recovery`."""
