"""Finding a rule by its name or in a user's file. Loading a file runs it."""

import hashlib
import inspect
import sys
from importlib.util import decode_source
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from reductions import PROBLEMS, RULES, InputError, Reduction, chain, compose
from reductions.catalogue import suggestion
from verify.checker.guard import is_library, user_place

_PARTS = ("construct", "forward", "backward", "assume", "sizes")


def load_rule(name: str) -> Reduction[Any, Any]:
    """A built-in rule, a chain of them such as ``sat-to-clique``, or ``FILE.py[:NAME]``.

    >>> load_rule("sat-to-clique").target.name
    'clique'
    """
    if name in RULES:
        return RULES[name]
    source, _, target = name.partition("-to-")
    if source in PROBLEMS and target in PROBLEMS and source != target:
        return compose(chain(source, target))
    file, _, variable = name.rpartition(":") if ".py:" in name else (name, "", "")
    if not (file.endswith(".py") or Path(file).is_file()):
        raise InputError(f"there is no rule called {name!r}; {suggestion(name, RULES)}")
    if not file.endswith(".py"):
        raise InputError(f"{file}: a rule is a .py file; to check an instance, use --input {file}")
    return _rule_in(_run(Path(file)), file, variable)


def _run(path: Path) -> ModuleType:
    import cloudpickle

    try:
        source = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from None
    # The file may be called verify.py, so it gets a name of its own and its folder comes last.
    module = ModuleType(f"gadgetry_rule_{hashlib.sha256(source).hexdigest()[:12]}")
    module.__file__ = str(path.resolve())
    if (folder := str(path.resolve().parent)) not in sys.path:
        sys.path.append(folder)
    before = set(sys.modules)
    sys.modules[module.__name__] = module
    try:
        wide = source.startswith((b"\xff\xfe", b"\xfe\xff"))
        text = source.decode("utf-16") if wide else decode_source(source)
        exec(compile(text, str(path), "exec", dont_inherit=True), vars(module))
    except SyntaxError as error:
        place = f"{error.filename or path}, line {error.lineno or 1}"
        raise InputError(f"{place}: {error.msg}\n    {(error.text or '').strip()}") from None
    except (Exception, SystemExit) as error:
        raise InputError(f"{path}: {type(error).__name__}: {error}\n{user_place(error)}") from None
    # Workers on another machine do not have these files, so their code travels with the rule.
    for name in {module.__name__, *set(sys.modules) - before}:
        file = getattr(sys.modules[name], "__file__", None)
        if file and Path(file).is_relative_to(folder) and not is_library(file):
            cloudpickle.register_pickle_by_value(sys.modules[name])
    return module


def _rule_in(module: ModuleType, file: str, variable: str) -> Reduction[Any, Any]:
    rules = {name: value for name, value in vars(module).items() if isinstance(value, Reduction)}
    own = [name for name, rule in rules.items() if rule not in RULES.values()] or list(rules)
    chosen = variable or ("rule" if "rule" in own else own[0] if len(own) == 1 else "")
    if chosen in rules:
        return rules[chosen]
    if not rules:
        raise InputError(f"{file}: has no rule; end it with rule = Reduction(source=..., ...)")
    cause = f"has no rule called {variable}" if variable else "has several rules"
    raise InputError(f"{file}: {cause}; choose from {', '.join(f'{file}:{n}' for n in own)}")


def fingerprint(rule: Reduction[Any, Any]) -> str:
    """A digest that changes with the rule's code, and with the user's modules that it draws on."""
    digest = hashlib.sha256(rule.title.encode())
    seen: set[int] = set()

    def visit(value: Any) -> None:
        if isinstance(value, int | float | str | bytes | None):
            digest.update(repr(value).encode())
        elif isinstance(value, tuple | list):
            for item in value:
                visit(item)
        elif id(value) not in seen:
            seen.add(id(value))
            visit(_ingredients(value))

    visit([rule.source, rule.target, *(getattr(rule, part) for part in _PARTS)])
    return digest.hexdigest()[:16]


def _ingredients(value: Any) -> list[Any]:
    if isinstance(value, Reduction):
        return [getattr(value, part) for part in _PARTS]
    if hasattr(value, "func") and hasattr(value, "keywords"):  # a functools.partial
        return [value.func, value.args, list(value.keywords.items())]
    if inspect.isfunction(value):
        if value.__module__.partition(".")[0] == "reductions":  # the log has a version for those
            return [value.__module__, value.__qualname__]
        cells = [cell.cell_contents for cell in value.__closure__ or ()]
        used = [value.__globals__.get(name) for name in _global_names(value.__code__)]
        code = [value.__code__.co_firstlineno, _text_of(value.__code__.co_filename)]
        own = [] if is_library(value.__code__.co_filename) else [*cells, *filter(_is_code, used)]
        return [*code, value.__code__.co_code, value.__defaults__, *own]
    module = value if inspect.ismodule(value) else sys.modules.get(getattr(value, "__module__", ""))
    file = getattr(module, "__file__", None)
    return [_text_of(file)] if file and not is_library(file) else []


def _is_code(value: Any) -> bool:
    return callable(value) or inspect.ismodule(value) or isinstance(value, Reduction | int | str)


def _global_names(code: CodeType) -> list[str]:
    inner = [_global_names(part) for part in code.co_consts if isinstance(part, CodeType)]
    return [*code.co_names, *(name for names in inner for name in names)]


def _text_of(file: str) -> bytes:
    import linecache

    linecache.checkcache(file)
    return "".join(linecache.getlines(file)).encode(errors="replace")
