"""Checks that stop a script with a clear message."""

def assert_true(condition, message = "assertion failed"):
    """Fails with the message unless the condition holds."""
    if not condition:
        fail(message)

def assert_equal(got, want):
    """Fails, showing both values, unless they are equal."""
    if got != want:
        fail("got %r, want %r" % (got, want))
