"""From a sentence and a grammar to ranked candidates with their derivations."""
