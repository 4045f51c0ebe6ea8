"""The one error of this package, and the test for the extra that encoders need."""

from importlib.util import find_spec


class EncoderError(ValueError):
    """An encoder cannot be used. The message is for the user."""


def check_installed() -> None:
    """Raise `EncoderError`, with the command that helps, if the extra is missing."""
    if not all(map(find_spec, ("torch", "transformers"))):
        raise EncoderError(
            "An encoder needs torch and transformers. In dotgui's folder, with its environment "
            'active, install them with: pip install ".[neural]"'
        )
