"""One line of progress on standard error."""

import sys
import time

# Seconds between two lines. A log keeps every line, so it gets few.
LIVE_INTERVAL = 0.1
LOG_INTERVAL = 2.0

BAR_WIDTH = 20


class ProgressLine:
    """Changes in place on a terminal or in a notebook."""

    def __init__(self, first_after: float) -> None:
        self._is_live = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._due = time.monotonic() + first_after
        self._width = 0

    def show(self, text: str) -> None:
        if time.monotonic() >= self._due:
            self._write(text, end="" if self._is_live else "\n")

    def close(self, text: str) -> None:
        """Replaces the line for good, if there is one."""
        if self._width:
            self._write(text, end="\n")

    def _write(self, text: str, end: str) -> None:
        self._due = time.monotonic() + (LIVE_INTERVAL if self._is_live else LOG_INTERVAL)
        self._width = max(self._width, len(text))
        print("\r" + text.ljust(self._width) if self._is_live else text, end=end, file=sys.stderr, flush=True)


class ProgressBar:
    def __init__(self, total: int, shown: bool) -> None:
        self._line = ProgressLine(first_after=0 if shown and total else float("inf"))
        self._start = time.monotonic()
        self._total = total
        self._done = self._failed = 0
        self._line.show(self._text())

    def advance(self, failed: bool) -> None:
        self._done += 1
        self._failed += failed
        if self._done < self._total:
            self._line.show(self._text())

    def close(self) -> None:
        self._line.close(self._text())

    def _text(self) -> str:
        filled = "#" * (BAR_WIDTH * self._done // max(self._total, 1))
        failed = f", {self._failed} failed" if self._failed else ""
        return (f"[{filled:.<{BAR_WIDTH}}] {self._done}/{self._total} scenarios{failed}, "
                f"{time.monotonic() - self._start:.0f} s")
