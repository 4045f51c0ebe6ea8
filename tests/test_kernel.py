from dotgui.kernel import kernel


def test_a_kernel_that_cannot_be_cached_still_runs():
    # numba refuses to cache a function with no source file, as it does with no writable folder.
    namespace = {}
    exec(compile("def double(x): return 2 * x", "<nowhere>", "exec"), namespace)
    assert kernel(namespace["double"])(21) == 42
