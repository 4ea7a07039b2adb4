"""What can be wrong with a Dask cluster, said in words. Dask itself would wait for ever, or give a traceback."""

import time
from concurrent.futures import CancelledError, Executor
from pkgutil import resolve_name
from typing import Any

from ...core.errors import InputError

_PATIENCE_SECONDS = 10
_PATIENCE_SETTING = "distributed.scheduler.no-workers-timeout"


class WorkerError(InputError):
    """The workers cannot finish the work."""


class Cluster:
    """Watches the cluster behind a Dask client."""

    def __init__(self, client: Any) -> None:
        from dask import config
        from dask.utils import parse_timedelta

        self._client = client
        self._name = f"The Dask scheduler at {client.scheduler.address}" if client.scheduler else "The Dask scheduler"
        self._patience = parse_timedelta(config.get(_PATIENCE_SETTING, None) or _PATIENCE_SECONDS)
        self._last_staffed = time.monotonic()

    @classmethod
    def behind(cls, executor: Executor) -> "Cluster | None":
        is_dask = type(executor).__module__.startswith("distributed.")
        client = getattr(executor, "_client", None) if is_dask else None
        return None if client is None else cls(client)

    def check_installed(self) -> None:
        """The scheduler unpacks each task too, so it needs causalspec as much as the workers do."""
        self._check_connected()
        places = {self._name: self._client.run_on_scheduler, "A Dask worker": self._client.run}
        for place, run in places.items():
            try:
                # A function of the standard library, which arrives even where causalspec is missing.
                run(resolve_name, f"{__name__}:__name__")
            except ImportError as error:
                raise WorkerError(
                    f"{place} cannot import causalspec ({error}). "
                    "Install the same version for the scheduler and every worker."
                ) from None
            except OSError:
                continue  # A worker that is just leaving does no harm, and a lost scheduler is noticed later.

    def _check_connected(self) -> None:
        if self._client.status != "running":
            raise WorkerError(f"{self._name} is no longer connected.")

    def check_staffed(self) -> None:
        """Called while no task finishes."""
        self._check_connected()
        try:
            workers = self._client.nthreads()
        except OSError as error:
            raise WorkerError(f"{self._name} no longer answers: {error}") from None
        manager = self._client.cluster
        are_coming = getattr(manager, "_adaptive", None) or self._are_queued(manager)
        if workers or are_coming:
            self._last_staffed = time.monotonic()
        elif time.monotonic() - self._last_staffed > self._patience:
            raise WorkerError(
                f"{self._name} has had no workers for {self._patience:g} s. Start some with `dask worker`, "
                f"or set Dask's {_PATIENCE_SETTING} to wait longer."
            )

    @staticmethod
    def _are_queued(manager: Any) -> bool:
        """Workers that were asked for and have not ended, as in a batch queue."""
        jobs = getattr(manager, "workers", None)
        return isinstance(jobs, dict) and any(job.status.name not in ("closed", "failed") for job in jobs.values())

    def explain(self, error: BaseException) -> WorkerError | None:
        """``None`` for an error of the task itself."""
        from distributed import KilledWorker

        if isinstance(error, KilledWorker):
            return WorkerError("Dask workers died repeatedly on one task, perhaps for lack of memory.")
        if isinstance(error, ImportError):
            return WorkerError(f"A Dask worker cannot import causalspec or what it needs ({error}).")
        if isinstance(error, CancelledError):
            return WorkerError(f"{self._name} was lost, or cancelled the work.")
        if type(error).__module__.startswith("distributed."):
            return WorkerError(f"{self._name} gave up: {error}")
        return None
