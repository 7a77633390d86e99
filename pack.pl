name(tree_pointers).
title('O(1) reversible navigation and editing of trees').
version('1.2.0').
keywords([tree, zipper, xml, html, json, xpath, css, rewrite, refactoring]).
requires(prolog >= "9.0.4").
