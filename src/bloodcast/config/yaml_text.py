"""YAML as its writer meant it: codes stay as written, no key is lost, and no small file swells into a huge one."""

import re
from typing import Any

import yaml

from bloodcast.base.errors import InputError

_DEEPEST = 30  # a study's keys go about seven deep
_MOST_REPEATED = 200_000  # values that aliases stand for; enough to reuse a map of 4,000 codes in every source


class _Loader(yaml.SafeLoader):
    def __init__(self, text: bytes) -> None:
        super().__init__(text)
        self._depth, self._repeated = 0, 0
        self._shapes: dict[int, tuple[int, int]] = {}  # per node, its size and height with all aliases written out

    def compose_node(self, parent: Any, index: Any) -> Any:
        mark, is_alias = self.peek_event().start_mark, self.check_event(yaml.AliasEvent)
        self._depth += 1
        if self._depth > _DEEPEST:
            raise _Refusal(problem="this is nested too deeply. Check its brackets and indentation", problem_mark=mark)
        node: Any = super().compose_node(parent, index)
        self._depth -= 1
        if not is_alias:
            shapes = [self._shapes[id(child)] for child in _children(node)]
            self._shapes[id(node)] = 1 + sum(size for size, _ in shapes), 1 + max((h for _, h in shapes), default=0)
            return node
        size, height = self._shapes.get(id(node), (_MOST_REPEATED, 0))  # no shape yet: the alias is inside its anchor
        self._repeated += size
        if self._repeated >= _MOST_REPEATED or self._depth + height > _DEEPEST:
            raise _Refusal(problem="its aliases (*name) repeat too much. Write the values out", problem_mark=mark)
        return node

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        """YAML would drop the first of two equal keys in silence."""
        seen = set()
        for key in (key for key, _ in node.value if isinstance(key, yaml.ScalarNode)):
            if key.value in seen:
                raise _Refusal(problem=f"the key '{key.value}' appears twice. Keep one", problem_mark=key.start_mark)
            seen.add(key.value)
        return super().construct_mapping(node, deep)

    # 01, 2020.10 and NO stay text. A key that takes a number reads it from that text.
    def plain_integer(self, node: yaml.ScalarNode) -> int | str:
        return int(node.value) if re.fullmatch("0|-?[1-9][0-9]{0,18}", node.value) else node.value

    def plain_decimal(self, node: yaml.ScalarNode) -> float | str:
        number = self.construct_yaml_float(node)
        return number if repr(number) == node.value else node.value

    def plain_boolean(self, node: yaml.ScalarNode) -> bool | str:
        return node.value.lower() == "true" if node.value.lower() in ("true", "false") else node.value


class _Refusal(yaml.MarkedYAMLError):
    """Its problem holds the fix too."""


_Loader.add_constructor("tag:yaml.org,2002:int", _Loader.plain_integer)
_Loader.add_constructor("tag:yaml.org,2002:float", _Loader.plain_decimal)
_Loader.add_constructor("tag:yaml.org,2002:bool", _Loader.plain_boolean)
_Loader.add_constructor("tag:yaml.org,2002:timestamp", lambda _, node: node.value)


def parse_yaml(text: bytes, name: str) -> dict[str, Any]:
    """The keys of the file that messages call `name`."""
    try:
        raw = yaml.load(text, _Loader) or {}
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else "?"
        fix = "" if isinstance(error, _Refusal) else " Check its keys, indentation and quotes."
        raise InputError(f"{name}, line {line}: {error.problem}.{fix}") from None
    except yaml.YAMLError:
        raise InputError(f"{name} is not UTF-8 text. Save it again as UTF-8.") from None
    except (ValueError, TypeError, AttributeError):
        raise InputError(f"{name} has a value that does not fit its tag (!!name). Remove the tag.") from None
    if not isinstance(raw, dict):
        raise InputError(f"{name} must hold `key: value` lines. `bloodcast init FOLDER` writes an example.")
    return raw


def _children(node: yaml.Node) -> list[yaml.Node]:
    if isinstance(node, yaml.MappingNode):
        return [part for pair in node.value for part in pair]
    return node.value if isinstance(node, yaml.SequenceNode) else []
