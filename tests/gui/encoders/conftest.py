from tests.encoders.small import empty_hub_cache, neural, small, unagreed  # noqa: F401
