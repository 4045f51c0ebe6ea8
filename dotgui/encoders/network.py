"""Running a Hugging Face network. The only module that imports torch, which takes seconds."""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path

import numpy as np
import torch
import transformers

from dotgui.encoders.errors import EncoderError
from dotgui.kernel import Floats

_DEPTH = 2 / 3
"""Syntax and translation show best at layer 8 of 12 (Jalili Sabet and others 2020)."""
_MOST_PIECES = 510
_PIECES_A_WORD = 16
_PLAIN = {"-LRB-": "(", "-RRB-": ")", "-LCB-": "{", "-RCB-": "}", "``": '"', "''": '"'}
"""Treebank spellings, which the networks never read."""


class Network:
    def __init__(self, folder: Path) -> None:
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        safely = {"local_files_only": True, "trust_remote_code": False}
        try:
            config = transformers.AutoConfig.from_pretrained(folder, **safely)
            if config.is_encoder_decoder:
                raise ValueError("it has a decoder too; choose a model like BERT")
            config.num_hidden_layers = max(round(_DEPTH * config.num_hidden_layers), 1)
            self._tokeniser = transformers.AutoTokenizer.from_pretrained(
                folder, add_prefix_space=True, **safely
            )
            self._model = transformers.AutoModel.from_pretrained(
                folder, config=config, use_safetensors=True, dtype=torch.float32, **safely
            ).eval()
        except Exception as error:  # Each of the libraries below has errors of its own.
            cause = str(error).partition("\n")[0]
            raise EncoderError(f"{folder} cannot be loaded as an encoder: {cause}") from error
        self._room = min(getattr(config, "max_position_embeddings", 512) - 4, _MOST_PIECES)

    def encode(self, sentences: Sequence[Sequence[str]]) -> list[Floats]:
        """A row for each word: the mean of its pieces. A long sentence is read in stretches."""
        stretches = [self._stretches(sentence) for sentence in sentences]
        encoded = iter(self._run(list(chain.from_iterable(stretches))))
        return [np.concatenate([next(encoded) for _ in own]) for own in stretches]

    def _stretches(self, sentence: Sequence[str]) -> list[list[list[int]]]:
        """The pieces of each word, in runs of words that fit into the network."""
        plain = [_PLAIN.get(form, form).encode(errors="replace").decode() for form in sentence]
        stretches: list[list[list[int]]] = [[]]
        used = 0
        for pieces in self._tokeniser(plain, add_special_tokens=False)["input_ids"]:
            pieces = pieces[:_PIECES_A_WORD] or [self._tokeniser.unk_token_id or 0]
            if used + len(pieces) > self._room:
                stretches.append([])
                used = 0
            stretches[-1].append(pieces)
            used += len(pieces)
        return stretches

    def _run(self, stretches: Sequence[Sequence[Sequence[int]]]) -> list[Floats]:
        marks = self._tokeniser("")["input_ids"]
        opening, closing = marks[:1], marks[1:]
        rows = [torch.tensor([*opening, *chain(*words), *closing]) for words in stretches]
        pad = torch.nn.utils.rnn.pad_sequence
        ids = pad(rows, batch_first=True, padding_value=self._tokeniser.pad_token_id or 0)
        mask = pad([torch.ones_like(row) for row in rows], batch_first=True)
        with torch.inference_mode():
            states = self._model(input_ids=ids, attention_mask=mask).last_hidden_state.numpy()
        vectors = []
        for words, own in zip(stretches, states[:, len(opening) :], strict=True):
            sizes = np.array([len(pieces) for pieces in words])
            sums = np.add.reduceat(own[: sizes.sum()], np.cumsum(sizes) - sizes)
            vectors.append(sums / sizes[:, None])
        return vectors
