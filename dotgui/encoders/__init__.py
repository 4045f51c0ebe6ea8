"""Optional pretrained networks that turn words into vectors. Start at `encoder`.

Nothing here imports torch, or touches the network, until the user has asked for an encoder.
"""

from dotgui.encoders.consent import agree, agreed
from dotgui.encoders.encoder import (
    DEFAULT_ENCODER,
    Encoder,
    encoder_named,
    load_encoder,
    request_encoder,
)
from dotgui.encoders.errors import EncoderError

__all__ = [
    "DEFAULT_ENCODER",
    "Encoder",
    "EncoderError",
    "agree",
    "agreed",
    "encoder_named",
    "load_encoder",
    "request_encoder",
]
