"""The namespaces of slides, and the requests that `web/python/protocol.ts` describes."""

import asyncio
import builtins
import io
import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import Context
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module, invalidate_caches
from pathlib import Path
from types import ModuleType
from typing import Any

from livedeck.kernel import (
    adapting,
    asking,
    chance,
    faults,
    hooks,
    overflow,
    own_code,
    runner,
    shortcuts,
)
from livedeck.kernel.ahead import Ahead
from livedeck.kernel.callbacks import Callbacks
from livedeck.kernel.code import Code, evaluate
from livedeck.kernel.display import display
from livedeck.kernel.folder import Folder, empty
from livedeck.kernel.imports import Packages, imported, still_to_import
from livedeck.kernel.libraries import matplotlib, standard
from livedeck.kernel.output import Output, Send, encode, text_stream
from livedeck.kernel.pausing import NO_REQUEST, Interrupts
from livedeck.kernel.runner import Runner
from livedeck.kernel.surroundings import Surroundings
from livedeck.live import _bridge

Request = dict[str, Any]
Reply = dict[str, Any]


@dataclass(slots=True)
class _Namespace:
    surroundings: Surroundings
    module: ModuleType = field(default_factory=lambda: ModuleType("__main__"))
    context: Context = field(default_factory=Context)
    """In which `decimal` and NumPy keep their settings."""
    callbacks: dict[int, Callbacks] = field(default_factory=dict)
    last_value: object = None

    def remember(self, value: object) -> object:
        """As `_`, unless the author's code has a use of its own for that name."""
        names = vars(self.module)
        is_free = names.get("_", self.last_value) is self.last_value and "_" not in vars(builtins)
        if value is not None and is_free:
            names["_"] = self.last_value = value
        return value


class Kernel:
    """Takes and gives JSON text, and serves one request at a time."""

    def __init__(self, deck: str, send: Send) -> None:
        """The author's modules and data are to be in the working folder."""
        self._send = send
        self._folder = Path.cwd()
        self._packages = Packages({}, [], {})
        own_code.lies_in(self._folder)
        matplotlib.configure(adapting.MATPLOTLIB_BACKEND)
        self._first_settings = standard.settings()
        self.configure(deck, True)
        self._namespaces: dict[int, _Namespace] = {}
        self._present = self._nowhere = _Namespace(self._surroundings())
        self._streams = [text_stream(partial(_write, name)) for name in ("stdout", "stderr")]
        self._interrupts = Interrupts(self._beat)
        self._importing = False
        self._asking: asking.Asking | None = None
        self._task: asyncio.Task[Reply] | None = None
        self.ahead = Ahead(self._packages, self._unseen)

    def configure(self, deck: str, has_new_files: bool) -> None:
        """Also when `serve` has built the deck anew."""
        config = json.loads(deck)
        packages = config["packages"]
        self._packages.replace(packages["requires"], packages["always"], packages["unavailable"])
        self._cells: list[dict[str, Any]] = config["cells"]
        cells = list(enumerate(self._cells))
        self._setup = [Code(i, cell["source"]) for i, cell in cells if cell["mode"] == "setup"]
        self._as_in_jupyter = config["asInJupyter"]
        overflow.watch("numpy" in packages["requires"] and sys.maxsize < 2**32)
        if has_new_files:
            working_folder = self._folder / packages["folder"]
            working_folder.mkdir(parents=True, exist_ok=True)
            self._first_files = Folder(self._folder) if config["shared"] else None
            self._surroundings = partial(
                Surroundings, self._folder, working_folder, self._first_settings
            )

    def remove_files(self) -> None:
        os.chdir(self._folder)
        empty(self._folder)
        invalidate_caches()

    def take_over(self) -> int:
        """Of the whole interpreter, as only the worker may. Returns the signal to raise in it."""
        adapting.watch_imports()
        shortcuts.prepare()
        chance.adopt_random()
        vars(builtins)["display"] = display
        return self._interrupts.listen()

    def packages_for(self, sources: str) -> str:
        return encode(self._packages.needed_by(self._with_setup(json.loads(sources))))

    def modules_of(self, source: str) -> str:
        """Those of the packages, for `ahead` to import."""
        modules = still_to_import(self._with_setup([source]))
        return encode(
            [each for each in modules if each.partition(".")[0] in self._packages.requires]
        )

    async def open(self, message: str) -> str:
        """Start a namespace from the setup cells."""
        request = json.loads(message)
        self._namespaces[request["namespace"]] = _Namespace(self._surroundings())
        if self._first_files:
            self._first_files.restore()
        warnings = []
        # Run anew for each, so that none sees what another did to a setup's objects.
        for code in self._setup:
            cell = self._cells[code.cell]
            seeded = request | {"seed": cell["seed"]} if "seed" in cell else request
            reply = await self._execute(seeded, code, None, None)
            warnings += reply.pop("warnings", [])
            if reply.keys() - {"byChance"}:
                return encode(reply)
        return encode({"warnings": warnings} if warnings else {})

    async def run(self, message: str) -> str:
        request = json.loads(message)
        output = Output(self._send if request["seen"] else None)

        def ask() -> None:
            self._beat(importing=False)
            self._send(encode({"type": "ask"}))

        def give_up() -> None:
            self._beat(importing=False)
            output.end()

        asker = asking.Asking(
            request["answers"], ask if request["seen"] else None, give_up, self._interrupts
        )
        code = Code(request["cell"], request["source"])
        reply = await self._execute(request, code, output, asker)
        if self._interrupts.has_reached(request["id"]):
            reply["cutShort"] = True
        return encode({"asks": True} if asker.gave_up else reply)

    def call(self, message: str) -> str:
        request = json.loads(message)
        namespace, cell = self._namespaces[request["namespace"]], request["cell"]
        callbacks = namespace.callbacks.get(cell, Callbacks())
        running = self._runner(request, cell, callbacks, Output(self._send))
        first_new = callbacks.count

        def frame() -> str:
            try:
                with self._running(namespace, running, asking.refuse, request["id"]):
                    for before_call in hooks.offers("before_call"):
                        before_call()
                    view = running.frame(request["handle"], request["values"])
                    for after_call in hooks.offers("after_call"):
                        after_call(running)
                return encode({"view": view, **_handled(running)})
            except BaseException as error:
                return encode(self._failure(error, request))
            finally:
                callbacks.end_frame(request["handle"], first_new)

        return namespace.context.run(frame)

    def assist(self, message: str) -> str:
        request = json.loads(message)
        names = vars(self._namespaces.get(request["namespace"], self._nowhere).module)
        assist = import_module("livedeck.kernel.assist")
        return encode({"assistance": assist.assistance(request["text"], names)})

    def interrupt(self, request: int) -> None:
        self._interrupts.interrupt(request, self._task)

    def answer(self, text: str) -> None:
        if self._asking:
            self._asking.answer(text)

    def post(self, message: str) -> None:
        if running := runner.current():
            running.posted.append(json.loads(message))

    async def _execute(
        self, request: Request, code: Code, output: Output | None, asker: asking.Asking | None
    ) -> Reply:
        namespace = self._namespaces[request["namespace"]]
        callbacks = namespace.callbacks[code.cell] = Callbacks()
        running = self._runner(request, code.cell, callbacks, output)
        running.is_replay = not request.get("seen")
        ask = asker.input if asker else asking.refuse

        async def execute() -> Reply:
            try:
                with self._running(namespace, running, ask, request["id"], code.cell):
                    self.ahead.finish_for(imported(code.source))
                    if "seed" in request:
                        chance.start_run(request["seed"])
                    names = vars(namespace.module)
                    if self._cells[code.cell]["role"]:
                        lessons = import_module("livedeck.kernel.lessons")
                        said: Reply = await lessons.run(code, self._cells, names, running)
                        return said | _handled(running)
                    running.finish(namespace.remember(await _until_exit(code, names)))
                return _handled(running)
            except SystemExit as error:
                return self._failure(error, request) if error.code else {}
            except BaseException as error:
                return self._failure(error, request)
            finally:
                self._task = self._asking = None

        self._asking = asker
        self._task = task = asyncio.create_task(execute(), context=namespace.context)
        # A Stop that comes as the cell ends leaves the task cancelled.
        await asyncio.wait([task])
        reply: Reply = {"interrupted": True} if task.cancelled() else task.result()
        for_check = {
            "warnings": [{"cell": code.cell, "line": 1} | each for each in running.warnings],
            "byChance": "seed" in request and chance.has_played_a_part(),
        }
        return reply | {name: said for name, said in for_check.items() if said}

    def _runner(
        self, request: Request, cell: int, callbacks: Callbacks, output: Output | None
    ) -> Runner:
        place = f"{request.get('namespace')}.{cell}"
        describe = partial(self._describe, cell=cell)
        running = Runner(place, callbacks, output or Output(None), describe)
        running.as_in_jupyter = self._as_in_jupyter
        return running

    def _unseen(self) -> AbstractContextManager[None]:
        return self._running(self._nowhere, self._runner({}, 0, Callbacks(), None), asking.refuse)

    @contextmanager
    def _running(
        self,
        namespace: _Namespace,
        running: Runner,
        ask: Callable[..., str],
        request: int = NO_REQUEST,
        cell: int | None = None,
    ) -> Iterator[None]:
        if namespace is not self._present:
            self._present.surroundings.leave()
            namespace.surroundings.enter()
            self._present = namespace
        before = (sys.stdin, sys.stdout, sys.stderr, builtins.input, sys.modules["__main__"])
        sys.stdin, (sys.stdout, sys.stderr) = io.StringIO(), self._streams
        builtins.input, sys.modules["__main__"] = ask, namespace.module
        _bridge.runner, tracer = running, sys.gettrace()
        self._forgive_imports(cell is None or not self._cells[cell].get("raises"))
        try:
            with self._interrupts.allowed(request):
                yield
        finally:
            if self._asking and self._asking.gave_up:
                sys.settrace(tracer)
            try:
                with suppress(Exception):
                    matplotlib.take_open()  # Those of a failed run must not show in the next.
                for after_run in hooks.offers("after_run"):
                    after_run(running)
                self._beat(importing=False)
            finally:
                _bridge.runner = None
                self._forgive_imports(False)
                sys.stdin, sys.stdout, sys.stderr, builtins.input, sys.modules["__main__"] = before

    def _forgive_imports(self, forgives: bool) -> None:
        """A cell that is meant to fail may be meant to fail at its import."""
        if self._packages.unavailable:
            missing = import_module("livedeck.kernel.missing")
            missing.forgive(self._packages.unavailable if forgives else ())

    def _beat(self, importing: bool) -> None:
        """Sends what a busy cell has put out and is held back, and whether it imports."""
        if importing != self._importing:
            self._importing = importing
            shortcuts.collect_rarely(importing)
            self._send(encode({"type": "importing", "importing": importing}))
        if (running := runner.current()) and not importing:
            for on_beat in hooks.offers("on_beat"):
                on_beat()
            running.output.flush()

    def _with_setup(self, sources: list[str]) -> list[str]:
        return [*(code.source for code in self._setup), *sources]

    def _failure(self, error: BaseException, request: Request) -> Reply:
        stopped = isinstance(error, KeyboardInterrupt | asyncio.CancelledError)
        if stopped and self._interrupts.was_wanted(request["id"]):
            return {"interrupted": True}
        return {"fault": self._describe(error, request["cell"])}

    def _describe(self, error: BaseException, cell: int) -> faults.Fault:
        causes, cells = import_module("livedeck.kernel.causes"), self._cells
        suppliers = list(causes.suppliers(error, cell, cells))
        if type(error) is NameError and error.name:
            lacking, shared = self._packages.unavailable, bool(self._first_files)
            if advice := causes.advice(error.name, cell, cells, lacking, shared=shared):
                error.args, error.name = (f"{error}: {advice}",), ""
        labels = faults.labels(cells, cell)
        fault = faults.describe(error, cell, labels, self._folder, self._packages.advice)
        if suppliers:
            fault["suppliers"] = suppliers
        return fault


async def _until_exit(code: Code, names: dict[str, Any]) -> object:
    """After a plain `exit()`, the figures that are open still show."""
    try:
        return await evaluate(code, names)
    except SystemExit as ending:
        if ending.code:
            raise
    return None


def _write(stream: str, text: str) -> None:
    if running := runner.current():
        running.write(stream, text)


def _handled(running: Runner) -> Reply:
    return {"handled": running.handled_fault} if running.handled_fault else {}
