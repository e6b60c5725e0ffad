"""The published files: reading the last ones, and replacing them by rename."""

# Raised when a later release must migrate a published file before it can read its history.
FORMAT_VERSION = 1


class PublishingError(Exception):
    """The message names the cause and the mend."""
