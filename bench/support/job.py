"""Usage: job.py IN XPATH OUT. The whole job on lxml, where "root" is the root's namespace."""
import sys

from lxml import etree

tree = etree.parse(sys.argv[1])
namespaces = {"root": tree.getroot().nsmap.get(None, "none")}
for element in tree.xpath(sys.argv[2], namespaces=namespaces):
    element.set("checked", "yes")
tree.write(sys.argv[3], encoding="UTF-8", xml_declaration=True)
