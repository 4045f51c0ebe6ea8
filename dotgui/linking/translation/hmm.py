"""The E-step of IBM Model 1 and of the HMM word alignment model (Vogel, Ney and Tillmann 1996).

Each word j of one sentence is emitted by a word i of the other, or by nothing:

    P(t, a | s) = ∏_j P(a_j | a_{j-1}) · P(t_j | s_{a_j})

In the HMM, P(i | i') is proportional to a weight for the jump i - i'. A word emitted by nothing
leaves the position as it was (Och and Ney 2003).
"""

import numpy as np

from dotgui.kernel import Floats, kernel

NULL = 0.1
"""The probability that a word translates nothing."""
REACH = 8
"""Jumps of this length or more, in one direction, share a weight."""


def initial_jumps() -> Floats:
    """Jump weights that favour the next word, indexed by the jump plus `REACH`."""
    return 1.0 / (1.0 + np.abs(np.arange(-REACH, REACH + 1) - 1))


def model_one(emissions: Floats, unaligned: Floats) -> Floats:
    """P(a_j = i | s, t) where every position is as likely as any other."""
    joint = emissions * ((1 - NULL) / len(emissions))
    return np.asarray(joint / (joint.sum(axis=0) + NULL * unaligned))


@kernel
def transitions(length: int, jumps: Floats) -> Floats:
    """P(i | i'), indexed [i' + 1, i]. Row 0 is the start of the sentence."""
    moves = np.empty((length + 1, length))
    for row in range(length + 1):
        total = 0.0
        for i in range(length):
            jump = i - row + 1
            if jump >= REACH:
                moves[row, i] = jumps[-1] / (length - row + 1 - REACH)
            elif jump <= -REACH:
                moves[row, i] = jumps[0] / (row - REACH)
            else:
                moves[row, i] = jumps[jump + REACH]
            total += moves[row, i]
        for i in range(length):
            moves[row, i] *= (1 - NULL) / total
    return moves


@kernel
def forward_backward(emissions: Floats, unaligned: Floats, jumps: Floats, counts: Floats) -> Floats:
    """P(a_j = i | s, t), indexed [i, j] like `emissions`. Adds the expected jumps to `counts`."""
    length, steps = emissions.shape
    moves = transitions(length, jumps)
    # ahead[j, i + 1]: the scaled probability of j words, with i as the last position used.
    ahead = np.zeros((steps + 1, length + 1))
    ahead[0, 0] = 1.0
    entered = np.zeros((steps, length))
    scales = np.zeros(steps)
    for j in range(steps):
        for row in range(length + 1):
            here = ahead[j, row]
            ahead[j + 1, row] = here * NULL * unaligned[j]
            for i in range(length):
                entered[j, i] += here * moves[row, i]
        for i in range(length):
            entered[j, i] *= emissions[i, j]
            ahead[j + 1, i + 1] += entered[j, i]
        for row in range(length + 1):
            scales[j] += ahead[j + 1, row]
        for row in range(length + 1):
            ahead[j + 1, row] /= scales[j]

    posteriors = np.zeros((length, steps))
    behind = np.ones(length + 1)
    onward = np.zeros(length)
    for j in range(steps - 1, -1, -1):
        for i in range(length):
            posteriors[i, j] = entered[j, i] * behind[i + 1] / scales[j]
            onward[i] = emissions[i, j] * behind[i + 1] / scales[j]
        for row in range(length + 1):
            total = behind[row] * NULL * unaligned[j] / scales[j]
            for i in range(length):
                path = moves[row, i] * onward[i]
                total += path
                counts[min(max(i - row + 1, -REACH), REACH) + REACH] += ahead[j, row] * path
            behind[row] = total
    return posteriors
