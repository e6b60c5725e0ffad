"""The published files: reading the last ones, and replacing them by rename."""

# Raised when a later release must migrate a published file before it can read its history.
FORMAT_VERSION = 1
# A file with closed days has an archive and keeps rows from build to build, which earlier releases would lose.
CLOSED_FORMAT = 2


class PublishingError(Exception):
    """The message names the cause and the mend."""
