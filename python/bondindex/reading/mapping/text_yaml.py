"""YAML in which every value is text, so that NO stays Norway and 00123 keeps its zeros. No key may repeat."""

from typing import Any

import yaml

MAX_NODES = 200_000
MAX_DEPTH = 30


class ShapeError(ValueError):
    pass


def load(text: bytes) -> Any:
    room = iter(range(MAX_NODES))  # aliases can multiply a small file without end

    def build(node: yaml.Node, path: tuple[str, ...]) -> Any:
        if next(room, None) is None or len(path) > MAX_DEPTH:
            raise yaml.YAMLError("its aliases repeat without end")
        if isinstance(node, yaml.ScalarNode):
            return node.value
        if isinstance(node, yaml.SequenceNode):
            return [build(item, (*path, str(place))) for place, item in enumerate(node.value)]
        own: dict[str, Any] = {}
        lines: dict[str, int] = {}
        for key, value in node.value:
            name, line = key.value, key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarNode):
                raise yaml.YAMLError(f"the key on line {line} needs quotes")
            if name in own:
                raise ShapeError(
                    f"{'.'.join((*path, name))} is given twice, on lines {lines[name]} and {line}. "
                    "Keep one; for several sources or values, give it a list."
                )
            own[name], lines[name] = build(value, (*path, name)), line
        merged = own.pop("<<", [])
        for other in merged if isinstance(merged, list) else [merged]:
            if not isinstance(other, dict):
                raise yaml.YAMLError(f"<< on line {lines['<<']} must name a mapping")
            own = other | own
        return own

    depth = 0
    for event in yaml.parse(text, yaml.BaseLoader):  # which, unlike compose, does not recurse
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH and event.start_mark:
            raise ShapeError(f"line {event.start_mark.line + 1} is nested over {MAX_DEPTH} deep. Flatten it.")
    root = yaml.compose(text, yaml.BaseLoader)
    return build(root, ()) if root else None
