"""Runs the Python examples of one document. It answers each line of JSON on descriptor 3 with one."""

import ast
import json
import os
import signal
import sys
import textwrap
import traceback
import types


class Timeout(BaseException):
    pass


class Printed:
    """What has gone to a descriptor, which is a file, since this was made."""

    def __init__(self, descriptor):
        self.descriptor = descriptor
        self.start = os.fstat(descriptor).st_size

    def read(self):
        size = os.fstat(self.descriptor).st_size - self.start
        return os.pread(self.descriptor, size, self.start).decode("utf-8", "replace")


class State:
    def __init__(self, parent=None):
        self.module = types.ModuleType("__main__")
        self.names = vars(self.module)
        self.names.update(parent.names if parent else {})
        self.leave()
        if parent:
            self.folder, self.environment = parent.folder, parent.environment

    def enter(self):
        sys.modules["__main__"] = self.module
        if os.path.isdir(self.folder):
            os.chdir(self.folder)
        os.environ.clear()
        os.environ.update(self.environment)

    def leave(self):
        self.environment = dict(os.environ)
        try:
            self.folder = os.getcwd()
        except OSError:
            pass


class Watch:
    """Stands around a statement that a claim follows."""

    def __init__(self, index, claim, sightings):
        self.claim = claim
        self.sighting = {"index": index}
        self.sightings = sightings

    def __enter__(self):
        self.printed = Printed(1)
        return self

    def saw(self, value):
        self.sighting["shown"] = [repr(value)]
        self.sighting["isPrinting"] = value is None and self.printed.read() != ""
        try:
            literal = ast.literal_eval(self.claim["text"].strip())
            is_alike = isinstance(value, type(literal)) and isinstance(value, bool) == isinstance(literal, bool)
            self.sighting["isEqual"] = is_alike and bool(value == literal)
        except Exception:
            pass
        return value

    def __exit__(self, kind, error, _):
        is_caught = isinstance(error, Exception) and self.claim["catches"]
        if is_caught:
            self.sighting["thrown"] = describe(error)
        if is_caught or not error:
            self.sightings.append({**self.sighting, "printed": self.printed.read()})
        return is_caught


class Watcher(ast.NodeTransformer):
    """Puts a `Watch` around the statement before each claim, and drops the skipped ones."""

    def __init__(self, tree, request):
        statements = [node for node in ast.walk(tree) if isinstance(node, ast.stmt)]
        self.skipped = request["skipped"]
        self.indexes = {}
        for index, claim in enumerate(request["claims"]):
            before = [node for node in statements if node.end_lineno <= claim["line"]]
            if before:
                self.indexes[max(before, key=lambda it: (it.end_lineno, it.lineno, it.col_offset))] = index

    def visit(self, node):
        self.generic_visit(node)
        if isinstance(node, ast.stmt) and not hasattr(node, "body") and node.end_lineno in self.skipped:
            return ast.copy_location(ast.Pass(), node)
        if node not in self.indexes:
            return node
        wrapper = ast.parse(f"with __emdd_watch__({self.indexes[node]}) as __emdd__: __emdd__.saw(0)").body[0]
        for part in ast.walk(wrapper):
            ast.copy_location(part, node)
        if getattr(node, "value", None):
            call = wrapper.body[0].value
            call.args, node.value = [node.value], call
        wrapper.body = [node]
        return wrapper


def describe(error):
    lines = traceback.format_exception_only(type(error), error)
    written = "".join(line for line in lines if not line.startswith(" ")).strip()
    return [written, f"{type(error).__name__}: {error}"]


def parse(code, line, path, mode):
    # Blank lines before the code give it the document's line numbers.
    return ast.parse("\n" * (line - 1) + textwrap.dedent(code) + "\n", path, mode)


def execute(tree, path, mode, names):
    awaited = eval(compile(tree, path, mode, ast.PyCF_ALLOW_TOP_LEVEL_AWAIT), names)
    if awaited is not None:
        import asyncio

        asyncio.run(awaited)


def run(request, names, sightings):
    path = request["path"]
    if "expression" in request:
        import platform

        print(bool(eval(request["expression"], {"os": os, "platform": platform, "sys": sys, **names})))
    elif "steps" in request:
        for index, step in enumerate(request["steps"]):
            if step:
                with Watch(index, {"catches": True}, sightings):
                    body = parse(step["code"], step["line"], path, "exec").body
                    execute(ast.Interactive(body), path, "single", names)
    else:
        tree = parse(request["code"], request["line"], path, "exec")
        names["__emdd_watch__"] = lambda index: Watch(index, request["claims"][index], sightings)
        execute(Watcher(tree, request).visit(tree), path, "exec", names)


def failure_of(error, request):
    frames = [it for it in traceback.extract_tb(error.__traceback__) if it.filename != __file__]
    lines = [it.lineno for it in frames if it.filename == request["path"]]
    if isinstance(error, SyntaxError) and error.filename == request["path"]:
        lines.append(error.lineno)
    places = [f"{it.name} ({it.filename}:{it.lineno})" for it in reversed(frames)]
    reason = request["timeoutReason"] if isinstance(error, Timeout) else describe(error)[0]
    return {"reason": reason, "line": lines[0] if lines else None, "frames": places[:10] if len(places) > 1 else []}


def time_out(*_):
    raise Timeout()


def serve():
    os.set_inheritable(3, False)
    sys.path[0] = os.getcwd()
    signal.signal(signal.SIGALRM, time_out)
    states = {"setup": State()}

    for line in open(3, encoding="utf-8", closefd=False):
        request = json.loads(line)
        kind = request["state"]
        state = states.get(kind) or State(states["setup"])
        if "expression" not in request:
            states["last"] = state
            if kind == "session":
                states[kind] = state
        state.names.update(request["variables"])
        output, errors, reply = Printed(1), Printed(2), {"sightings": []}
        state.enter()

        try:
            signal.setitimer(signal.ITIMER_REAL, request["timeout"] / 1000)
            try:
                run(request, state.names, reply["sightings"])
            finally:
                signal.setitimer(signal.ITIMER_REAL, 0)
        except BaseException as error:
            reply["error"] = failure_of(error, request)

        state.leave()
        sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
        with open(3, "w", encoding="utf-8", closefd=False) as channel:
            channel.write(json.dumps({**reply, "output": output.read(), "errorOutput": errors.read()}) + "\n")

    os.killpg(0, signal.SIGKILL)


serve()
