"""The REST interface of a running service."""

from __future__ import annotations

import contextlib
import http.client
import json
import math
import os
import ssl
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from ._designs import predicted, texts
from ._documents import JobSource, job_bytes, job_path, may_have_data, to_json
from ._errors import InfillError
from ._rows import Rows, read_rows

# The service may think for two minutes before it answers `ask`.
_ANSWER_SECONDS = 180
_OUTAGE_SECONDS = 120
_POLL_SECONDS = 0.5


@dataclass(frozen=True)
class Design:
    """A design that waits for its result."""

    number: int
    variables: dict[str, Any]


class Client:
    """A service. What is not given comes from INFILL_URL, INFILL_TOKEN and INFILL_CA, as for the commands."""

    def __init__(self, url: str | None = None, token: str | None = None, ca: str | None = None) -> None:
        self.url = (url or os.environ.get("INFILL_URL") or "http://localhost:8080").rstrip("/")
        if not self.url.startswith(("http://", "https://")):
            raise InfillError(f"'{self.url}' is no address of a service. Write one such as http://localhost:8080.")
        self._token = (token or os.environ.get("INFILL_TOKEN") or "").strip()
        if not self._token:
            raise InfillError("There is no token. Pass token=, or set INFILL_TOKEN to the service's.")
        self._trust = ssl.create_default_context(cafile=ca or os.environ.get("INFILL_CA") or None)
        self.has_answered = False

    def submit(self, job: JobSource, *, paused: bool = False) -> Job:
        """Starts a job, given as a path, as the text of a job file or as a dict."""
        route = "/jobs?paused=true" if paused else "/jobs"
        content = _with_data(self, job)
        created = json.loads(self.request("POST", route, content))
        _keep_source(self.job(created["id"]), job, content)
        return self.job(created["id"])

    def job(self, job_id: str | int) -> Job:
        """A job that was submitted before."""
        return Job(self, str(job_id))

    def request(self, method: str, route: str, body: bytes | None = None, accept: str = "application/json") -> bytes:
        """Any route under /api/v1."""
        request = urllib.request.Request(
            f"{self.url}/api/v1{route}", body, {"Accept": accept, "Content-Type": "application/json"}, method=method
        )
        request.add_unredirected_header("Authorization", f"Bearer {self._token}")
        try:
            with urllib.request.urlopen(request, timeout=_ANSWER_SECONDS, context=self._trust) as answer:
                self.has_answered = True
                return bytes(answer.read())
        except urllib.error.HTTPError as refusal:
            with refusal:
                raise InfillError(_detail(refusal), refusal.code) from None
        except (OSError, http.client.HTTPException) as failure:
            cause = getattr(failure, "reason", failure)
            raise InfillError(f"No answer from {self.url} ({cause}). Is 'infill serve' running there?") from None


@dataclass(frozen=True)
class Job:
    """A job of a service."""

    client: Client
    id: str

    def status(self) -> dict[str, Any]:
        """The job as REST returns it, with `state`, `counts`, `knee` and more."""
        return dict(self._call("GET", ""))

    def wait(self, timeout: float = math.inf) -> dict[str, Any]:
        """Returns the status once the job has finished, and raises InfillError if it fails or is cancelled.

        It outlasts a restart of the service. After `timeout` seconds it raises TimeoutError, and the job goes on.
        """
        start = answered = time.monotonic()
        while True:
            try:
                status = self.status()
                answered = time.monotonic()
            except InfillError as failure:
                passing = self.client.has_answered if failure.status is None else failure.status >= 500
                if not passing or time.monotonic() - answered > _OUTAGE_SECONDS:
                    raise
                status = {"state": "out of reach", "message": str(failure)}
            if status["state"] == "finished":
                return status
            report = f"Job {self.id} is {status['state']}. {status.get('message') or ''}".strip()
            if status["state"] in ("failed", "cancelled"):
                raise InfillError(report)
            if time.monotonic() - start >= timeout:
                raise TimeoutError(report)
            time.sleep(_POLL_SECONDS)

    def ask(self, count: int | None = None) -> list[Design]:
        """The designs of a manual job that wait for a result; none once it has ended."""
        asked = self._call("POST", "/ask" if count is None else f"/ask?count={count}")
        return [Design(each["number"], each["variables"]) for each in asked]

    def tell(
        self,
        design: Design | int,
        outputs: Mapping[str, Any] | None = None,
        *,
        failure: str | None = None,
        variables: Mapping[str, Any] | None = None,
    ) -> None:
        """Stores a design's outputs, or why it failed. `variables` are the values used, if not those asked for."""
        number = design.number if isinstance(design, Design) else design
        told = {"number": number, "outputs": outputs, "failure": failure, "variables": variables}
        self._call("POST", "/tell", {key: value for key, value in told.items() if value is not None})

    def import_csv(self, file: str | os.PathLike[str], *, guide: bool = False) -> dict[str, Any]:
        """Adds old results, and returns the report. With `guide`, the models learn from them and they never count."""
        query = "?" + urllib.parse.urlencode({"old_results": "guide", "study": os.fspath(file)}) if guide else ""
        return dict(json.loads(self.client.request("POST", self._route(f"/import{query}"), Path(file).read_bytes())))

    def amend(self, job: JobSource, old_results: Literal["keep", "guide", "withdraw"] | None = None) -> dict[str, Any]:
        """Gives the job a changed file, and returns the report. `old_results` is as for `infill amend`."""
        query = "" if old_results is None else "?" + urllib.parse.urlencode({"old_results": old_results})
        content = _with_data(self.client, job)
        report = dict(json.loads(self.client.request("PUT", self._route(f"/spec{query}"), content)))
        _keep_source(self, job, content)
        return report

    def evaluations(self) -> Rows:
        """Every finished design."""
        return read_rows(self.client.request("GET", self._route("/evaluations"), accept="text/csv"))

    def front(self, *, different: int | None = None) -> Rows:
        """The best trade-offs; with `different`, only so many that differ from each other as much as possible."""
        query = "" if different is None else f"?different={different}"
        return read_rows(self.client.request("GET", self._route(f"/front{query}"), accept="text/csv"))

    def predict(self, designs: Any) -> Any:
        """Estimates designs without simulating them.

        A list of dicts gives a list of dicts, one dict gives one, and a DataFrame gives a DataFrame.
        """
        route = self._route("/predict/table")
        return predicted(designs, lambda table: self.client.request("POST", route, table, accept="text/csv"))

    def try_design(self, values: Mapping[str, Any], *, start: int | None = None) -> dict[str, Any]:
        """Has the workers simulate a design of your own, and waits for it. Values left out are those of `start`."""
        tried = self._call("POST", "/try" if start is None else f"/try?from={start}", texts(values))
        while tried["state"] == "running":
            time.sleep(_POLL_SECONDS)
            tried = self._call("GET", f"/try/{tried['number']}")
        if tried["state"] == "cancelled":
            raise InfillError(tried["summary"])
        return dict(tried)

    def tolerance(self, number: int, *, simulate: int | None = None) -> dict[str, Any]:
        """A design's yield and spread. With `simulate`, it waits until the workers have run so many built parts."""
        route = f"/evaluations/{number}/tolerance"
        if simulate is not None:
            parts = self._call("POST", f"{route}/parts?count={simulate}")
            while parts["pending"] > 0:
                time.sleep(_POLL_SECONDS)
                parts = self._call("GET", f"{route}/parts")
            if parts["count"] < simulate:
                raise InfillError(f"Only {parts['count']} of {simulate} parts were simulated. {parts['message']}")
        return dict(self._call("GET", route))

    def pause(self) -> None:
        self._call("POST", "/pause")

    def resume(self) -> None:
        self._call("POST", "/resume")

    def cancel(self) -> None:
        self._call("POST", "/cancel")

    def _call(self, method: str, rest: str, body: object = None) -> Any:
        return json.loads(self.client.request(method, self._route(rest), None if body is None else to_json(body)))

    def _route(self, rest: str) -> str:
        return f"/jobs/{urllib.parse.quote(self.id, safe='')}{rest}"


def _with_data(client: Client, job: JobSource) -> bytes:
    """The job with the columns of its data files, which the service's own readers find."""
    content = job_bytes(job)
    if not may_have_data(content):
        return content
    try:
        named = json.loads(client.request("POST", "/data/files", content))
    except InfillError as refusal:
        if refusal.status == 404:
            return content
        raise
    folder = (job_path(job) or Path("job")).parent
    for file in named["files"]:
        path = folder / file["path"]
        query = urllib.parse.urlencode({"name": file["columns"]}, doseq=True)
        try:
            columns = client.request("POST", f"/data/columns?{query}", path.read_bytes())
        except OSError as failure:
            raise InfillError(f"data.{file['table']}: cannot read {path} ({failure.strerror}).") from None
        except InfillError as refusal:
            raise InfillError(f"{path}: {refusal}", refusal.status) from None
        named["job"]["data"][file["table"]] = json.loads(columns)
    return to_json(named["job"]) if named["files"] else content


def _keep_source(job: Job, source: JobSource, sent: bytes) -> None:
    """Lets the dashboard show the user's own file where its data went in its place. The job is in either way."""
    with contextlib.suppress(InfillError, OSError):
        written = job_bytes(source)
        if written != sent:
            job.client.request("PUT", job._route("/source"), written)


def _detail(refusal: urllib.error.HTTPError) -> str:
    try:
        return str(json.load(refusal)["detail"])
    except (ValueError, KeyError, TypeError, OSError):
        return f"The service answered {refusal.code} {refusal.reason}."
