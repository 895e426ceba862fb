"""What decides whether a mutant is killed. Each mutant is tried in a forked process."""

import gc
import inspect
import os
import resource
import signal
import sys
import time
from functools import cached_property
from multiprocessing import RawArray
from pathlib import Path

import pytest
import targets
from trials import KILLED, SURVIVED, TIMED_OUT, Mutant, digest

_OPTIONS = ["-s", "--assert=plain", "-p", "no:cacheprovider", "-p", "no:terminal"]
_MEMORY_BYTES = 2 << 30
_NOT_PLANTED = 3  # an exit status
_AUDIT = Path("proofs/robust_gray_audit")


def named(name, part, workers):
    if name == targets.PINS:
        return Pins(name, workers)
    return (SpecTests if part in targets.OF_THE_SPEC else LibraryTests)(name, workers)


def _allow(usual_seconds):
    """End this process if what follows takes several times its usual processor time."""
    signal.setitimer(signal.ITIMER_PROF, 4 * usual_seconds + 0.2)


def _with_helpers(tests):
    """A file of tests, and the modules beside it that it imports."""
    text = tests.read_text()
    beside = sorted(tests.parent.glob("*.py"))
    return [tests, *(path for path in beside if path.stem in text)]


class Judge:
    def __init__(self, name, workers):
        self.name, self.workers = name, workers

    @cached_property
    def digest(self):
        """Of the judge's text and helpers, of the audit if it uses that, and of how it is run."""
        paths = [Path(__file__), Path(__file__).with_name("planting.py")]
        own = [] if self.name == targets.PINS else _with_helpers(Path(self.name))
        paths += own
        if not own or any("robust_gray_audit" in path.read_text() for path in own):
            paths += sorted([*_AUDIT.rglob("*.py"), *targets.SPEC.rglob("*.py")])
        return digest("".join(path.read_text() for path in paths))

    def judge(self, mutants, record):
        """Call `record` with each mutant, its outcome and its processor time."""
        # Unchanged code must pass, and broken code must not, or the counts would mean nothing.
        path, controls = mutants[0].path, []
        self.usual_seconds = 300
        for source in (path.read_text(), "1 / 0"):
            self._fork([Mutant(path, source)], lambda _, *result: controls.append(result))
        (unchanged, self.usual_seconds), (broken, _) = controls
        if (unchanged, broken) != (SURVIVED, KILLED):
            raise SystemExit(f"{self.name} cannot judge {path}. Does it pass on unchanged code?")
        self._fork(mutants, record)

    def _fork(self, mutants, record):
        running = {}

        def collect():
            pid, status, usage = os.wait3(0)
            code = os.waitstatus_to_exitcode(status)
            if code in (-signal.SIGINT, -signal.SIGTERM, -signal.SIGKILL, -signal.SIGHUP):
                raise SystemExit("A mutant's process was stopped from outside. Run this again.")
            if code == _NOT_PLANTED:
                raise SystemExit(f"This mutant could not be planted: {running[pid].label}")
            outcome = {0: SURVIVED, -signal.SIGPROF: TIMED_OUT}.get(code, KILLED)
            record(running.pop(pid), outcome, usage.ru_utime + usage.ru_stime)

        gc.freeze()  # or each child's collector would copy all of this process's memory
        for mutant in mutants:
            if len(running) == self.workers:
                collect()
            if (pid := os.fork()) == 0:
                status = 1
                try:
                    self._confine()
                    status = self.fails(mutant)
                finally:
                    os._exit(status)
            running[pid] = mutant
        while running:
            collect()

    def _confine(self):
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C must not look like a failed test
        _allow(self.usual_seconds)
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        quiet = os.open(os.devnull, os.O_WRONLY)
        os.dup2(quiet, 1)
        os.dup2(quiet, 2)


class Pins(Judge):
    def judge(self, mutants, record):
        import planting  # it loads the whole audit, which makes every fork slower

        planting.fill_caches()
        self.fails = planting.a_pin_fails
        super().judge(mutants, record)


class LibraryTests(Judge):
    """A file of tests that is collected once. A mutant meets those that run its changed line."""

    package = "robust_gray"

    def judge(self, mutants, record):
        self.work, self.path = (mutants, record), str(mutants[0].path)
        self.in_child, self.stopped = False, None
        if pytest.main([*_OPTIONS, self.name], plugins=[self]) or self.stopped:
            raise SystemExit(self.stopped or f"{self.name} was interrupted, or it fails as it is.")

    def pytest_runtestloop(self, session):
        self.items = session.items
        self.rehearsals = [self._rehearse(item) for item in self.items]
        self.last_kill = RawArray("d", len(self.items))  # shared with the forked processes
        self.clear_caches()
        try:
            if not session.testsfailed:
                super().judge(*self.work)
        except SystemExit as error:
            self.stopped = str(error)
        return True

    def _rehearse(self, item):
        """Run a test on the unchanged code: which lines of the file it runs, and in what time."""
        lines = set()

        def trace(frame, event, argument):
            if frame.f_code.co_filename == self.path:
                lines.add(frame.f_lineno)
                return trace
            return None

        self.clear_caches()
        start = time.process_time()
        sys.settrace(trace)
        item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
        sys.settrace(None)
        return lines, time.process_time() - start

    def fails(self, mutant):
        self.in_child = True
        _allow(1)
        self.plant(mutant)
        everyone = range(len(self.items))
        chosen = [index for index in everyone if mutant.line in self.rehearsals[index][0]]
        # The test that killed the last mutant goes first: it tends to kill the next as well.
        for index in sorted(chosen or everyone, key=lambda index: -self.last_kill[index]):
            _allow(self.rehearsals[index][1])
            self.items[index].ihook.pytest_runtest_protocol(item=self.items[index], nextitem=None)
        return False

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item, call):
        if self.in_child and call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            self.last_kill[self.items.index(item)] = time.monotonic()
            os._exit(1)

    def clear_caches(self):
        """What the unchanged code has computed must not hide a mutant."""
        for space in _spaces(self.package):
            for member in space.values():
                if hasattr(member, "cache_clear"):
                    member.cache_clear()

    def plant(self, mutant):
        """Run the source in its module, and update whatever holds something from there."""
        spaces = _spaces(self.package, "robust_gray_audit", "tests")
        (space,) = (space for space in spaces if space.get("__file__") == str(mutant.path))
        before = dict(space)
        exec(compile(mutant.source, mutant.path, "exec"), space)
        for name, old in before.items():
            if space[name] is not old and not name.startswith("__"):
                try:
                    space[name] = new = self.graft(old, space[name])
                except Exception:  # the fault is ours, and must not count as a kill
                    os._exit(_NOT_PLANTED)
                for other in spaces if new is not old else ():
                    if name in other and other[name] is old:
                        other[name] = new

    def graft(self, old, new):
        """Classes and functions change in place, since subclasses and tables refer to them."""
        if inspect.isclass(old) and inspect.isclass(new):
            for name in vars(old).keys() - vars(new).keys():
                delattr(old, name)
            for name, member in vars(new).items():
                if name not in ("__dict__", "__weakref__", "_abc_impl"):
                    setattr(old, name, self.graft(vars(old).get(name), member))
            return old
        if inspect.isfunction(old) and inspect.isfunction(new):
            if old.__code__.co_filename == "<string>":
                return new  # `dataclass` wrote it, and its code needs its own closure
            for attribute in ("__code__", "__defaults__", "__kwdefaults__"):
                setattr(old, attribute, getattr(new, attribute))
            return old
        if isinstance(old, dict) and isinstance(new, dict) and not new:
            return old  # a table that other modules have filled
        return new


class SpecTests(LibraryTests):
    """The same for the spec. The tests must call the spec itself, not the audit's copy of it."""

    package = "robust_gray_spec"

    def graft(self, old, new):
        if hasattr(old, "__wrapped__"):  # the contracts or the cache stay, around a new body
            self.graft(old.__wrapped__, new.__wrapped__)
            return old
        return super().graft(old, new)


def _spaces(*packages):
    """The global variables of every loaded module of these packages."""
    modules = list(sys.modules.items())
    return [vars(module) for name, module in modules if name.partition(".")[0] in packages]
