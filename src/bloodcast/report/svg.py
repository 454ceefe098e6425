"""Matplotlib's SVG, made small and cut into panels that the page can lay out and switch."""

import copy
import json
import re
from collections.abc import Mapping, Sequence
from urllib.parse import unquote
from xml.etree import ElementTree as xml

from bloodcast.report.blocks import shows
from bloodcast.report.charts import LAYER

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_REFERENCE = re.compile(r"(?:^#|(?<=url\()#)([\w-]+)")
_DIGITS = re.compile(r"(\.\d\d)\d+")


def standalone(drawing: xml.Element, alt: str, defaults: Mapping[str, str]) -> str:
    """The whole figure as a file, without the layers of other views."""
    root = copy.deepcopy(drawing)
    for parent in list(root.iter()):
        parent[:] = [child for child in parent if shows(json.loads(child.get("data-when", "{}")), defaults)]
    for element in root.iter():
        if "href" in element.attrib:  # office programs know only the older spelling
            element.set("xlink:href", element.attrib.pop("href"))
        if element.tag == "text":
            element.set("style", re.sub("(font-family: [^;]*)", r"\1, sans-serif", element.get("style", "")))
    title = xml.Element("title")
    title.text = _NOT_XML.sub("", alt)
    root.insert(0, title)
    root.attrib |= {"xmlns": "http://www.w3.org/2000/svg", "xmlns:xlink": "http://www.w3.org/1999/xlink"}
    return xml.tostring(root, "unicode")


def panels(drawing: xml.Element, cells: Sequence[Sequence[float]], name: str, defaults: Mapping[str, str]) -> list[str]:
    """An SVG element for each cell, complete in itself and with ids that no other in the page has."""
    root = copy.deepcopy(drawing)
    defined = {element.get("id"): element for defs in root.iter("defs") for element in defs}
    made = []
    for place, cell in enumerate(cells):
        (group,) = root.iterfind(f".//g[@id='panel{place}']")
        for parent in list(group.iter()):
            parent[:] = [child for child in parent if child.tag != "defs"]
        used: dict[str, str] = {}
        for element in group.iter():
            element.attrib.pop("id", None)
            if not shows(json.loads(element.get("data-when", "{}")), defaults):
                element.set("class", "off")
            if element.tag == "text":  # the page's own fonts apply
                element.set("style", re.sub("font-family: [^;]*;? ?", "", element.get("style", "")))
            for attribute in ("href", "clip-path", "style"):
                if found := _REFERENCE.search(element.get(attribute, "")):
                    short = used.setdefault(found[1], f"{name}-{place}-{len(used)}")
                    element.set(attribute, element.attrib[attribute].replace(found[1], short))
        panel = xml.Element("svg", {"viewBox": " ".join(f"{side:g}" for side in cell), "aria-hidden": "true"})
        defs = xml.SubElement(panel, "defs")
        for long, short in used.items():
            defs.append(copy.deepcopy(defined[long]))
            defs[-1].set("id", short)
        panel.append(group)
        made.append(xml.tostring(panel, "unicode"))
    return made


def parsed(drawing: str) -> xml.Element:
    """Without namespaces, idle spaces and digits, and with each layer marked by `data-when`."""
    root = xml.fromstring(_NOT_XML.sub("", drawing))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
        element.tail = None
        if element.tag not in ("text", "tspan", "style"):
            element.text = None
        for attribute in {"d", "x", "y"} & element.attrib.keys():
            element.set(attribute, " ".join(_DIGITS.sub(r"\1", element.attrib[attribute]).split()))
        if element.get("id", "").startswith(LAYER):
            element.set("data-when", unquote(element.attrib.pop("id").removeprefix(LAYER)))
    return root
