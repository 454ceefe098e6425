"""Telling a text file's encoding."""

import codecs
import re

from bloodcast.base.errors import InputError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_FOREIGN_CELL = re.compile(rb"[^,;\t\r\n\x80-\xff]{0,40}[\x80-\xff][^,;\t\r\n]*")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_JAPANESE_WORD = re.compile('性別|年齢|献血|人口|年月日|総数|[0-9０-９](歳|年)|^"?[男女]性?"?$', re.MULTILINE)
_WORDS = {
    "cp932": _JAPANESE_WORD,
    "cp949": re.compile('성별|연령|헌혈|인구|[0-9](세|대|년)|^"?[남여][성자]?"?$', re.MULTILINE),
    "euc_jp": _JAPANESE_WORD,
}
_WESTERN = re.compile("(?<![^\0-\x7f])[À-ÿŒœŠšŽžŸºª°µ§«»€£©®±²³·‘’“”„–—…\xa0]{1,2}(?![^\0-\x7f])")


def marked_encoding(start: bytes) -> str | None:
    """The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 give away."""
    for mark, name in _MARKS:
        if start.startswith(mark):
            return name
    even, odd = start[:4000:2].count(0), start[1:4000:2].count(0)
    if max(even, odd) > len(start[:4000]) / 10 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def guess_encoding(data: bytes) -> str | None:
    """The one usual encoding in which the cells of `data` look like language, or None if none or several do."""
    first = _HIGH_BYTE.search(data)
    start = max(first.start() - 40, 0) if first else 0
    sample = data[start : start + 2**16]
    cells = list(dict.fromkeys(_FOREIGN_CELL.findall(sample)))
    joined = b"\n".join(cells[:-1] if len(sample) == 2**16 and len(cells) > 1 else cells)
    texts = {name: joined.decode(name, "replace") for name in ("utf-8", *_WORDS, "cp1252")}
    foreign = {name: [char for char in text if not char.isascii()] for name, text in texts.items()}
    sound = [name for name, chars in foreign.items() if chars.count("\ufffd") <= len(chars) / 20]
    if "utf-8" in sound:
        return "utf-8"
    if known := [name for name, words in _WORDS.items() if name in sound and words.search(texts[name])]:
        return known[0]
    usual = {
        "cp932": sum(map(_usual_japanese, foreign["cp932"])) * any(char < "\uff61" for char in foreign["cp932"]),
        "cp949": sum("가" <= char <= "힣" and len(char.encode("euc_kr")) == 2 for char in foreign["cp949"]),
        "cp1252": sum(map(len, _WESTERN.findall(texts["cp1252"]))),
    }
    likely = [name for name, count in usual.items() if name in sound and count >= 0.85 * len(foreign[name])]
    return likely[0] if len(likely) == 1 else None


def _usual_japanese(char: str) -> bool:
    """Kana, signs and the first level of kanji. Text in other encodings turns into rare kanji."""
    code = char.encode("cp932", "replace")
    return "\uff61" <= char <= "\uff9f" or (len(code) == 2 and code[0] <= 0x98)


class Decoder:
    """Decodes a file's bytes. What it cannot decode becomes U+FFFD, which matters only in a column that is used."""

    def __init__(self, encoding: str | None) -> None:
        self.encoding = encoding

    def look_at(self, data: bytes) -> None:
        """A register may run for millions of rows before its first letter outside ASCII."""
        if self.encoding is None and not data.isascii():
            self.encoding = guess_encoding(data) or "ascii"

    def decode(self, data: bytes) -> str:
        return data.decode(self.encoding or "ascii", "replace")


def undecodable(place: str, key: str) -> InputError:
    return InputError(
        f"{place} has characters that cannot be decoded: the file's encoding cannot be told, or it mixes several. "
        f"Set {key}.encoding (cp932 for Japanese, cp949 for Korean, cp1252 for Western Europe), or save it as UTF-8."
    )
