"""The errors that Gadgetry raises on purpose."""


class InputError(ValueError):
    """A file, option or argument cannot be used. The message says where and why."""


class MalformedInstance(InputError):
    """A constructor was given parts that do not make an instance of its problem."""


class PastLimit(InputError):
    """An input is well formed, but larger than Gadgetry accepts."""


class ImmutableError(TypeError):
    """Something tried to change an instance."""


class InputWarning(UserWarning):
    """An input can be used, but may not mean what its author thinks."""
