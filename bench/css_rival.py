"""Times CSS selectors in lxml with cssselect, for bench/css.pl.

Usage: css_rival.py FILE SELECTOR...
Writes timed(Count, Wall, CPU) for each, with the least seconds of three runs. FILE is XML, so that
both sides have one tree. A selector is compiled beforehand.
"""
import sys
import time

from lxml import etree
from lxml.cssselect import CSSSelector

tree = etree.parse(sys.argv[1])
for text in sys.argv[2:]:
    select = CSSSelector(text, translator="html")
    runs = []
    while len(runs) < 3:
        wall, cpu = time.perf_counter(), time.process_time()
        count = len(select(tree))
        runs.append((time.process_time() - cpu, time.perf_counter() - wall))
    cpu, wall = min(runs)
    print(f"timed({count}, {wall:.9f}, {cpu:.9f}).")
