"""Parses pages with lexbor, as benchmark/harness/python.mjs asks."""

import json
import sys
import time

from selectolax.lexbor import LexborHTMLParser


def describe(page: bytes) -> str:
    return " ".join(element.tag for element in LexborHTMLParser(page).css("*"))


def time_round(pages: list[bytes], shortest: float) -> dict[str, float]:
    start, passes = time.perf_counter(), 0
    while time.perf_counter() - start < shortest:
        for page in pages:
            LexborHTMLParser(page)
        passes += 1
    return {"passes": passes, "seconds": time.perf_counter() - start}


def main() -> None:
    pages: list[bytes] = []
    for line in sys.stdin.buffer:
        request = json.loads(line)
        if "inputs" in request:
            pages = [html.encode() for html in request["inputs"]]
            print(json.dumps([describe(page) for page in pages]), flush=True)
        else:
            print(json.dumps(time_round(pages, request["seconds"])), flush=True)


main()
