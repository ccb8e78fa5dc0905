from __future__ import annotations


class InfillError(Exception):
    """Infill refused a request, could not be reached, or ended a job as failed.

    `status` is the HTTP status, if there was an answer.
    """

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status
