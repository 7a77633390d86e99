:- module(bench_published,
          [ published/4,                % ?Table, ?Label, ?Section, ?Title
            headline/3                  % ?Task, ?Rival, ?Speed
          ]).
:- use_module(library(lists)).

/** <module> The figures that the manual shows

A figure is named by the start of its section's title, and by its own title.
*/

%!  published(?Table:atom, ?Label:atom, ?Section:atom, ?Title:atom) is nondet.
%
%   The rows of docs/benchmarks.md, in order.

published(Table, Label, Section, Title) :-
    figures(Table, Groups),
    member(Section-Rows, Groups),
    member(Label-Title, Rows).

figures('Times the speed of the paper''s Prolog',
      [ 'The paper''s tree'-
        [ 'Search the paper''s tree, fused'-'search, fused, speed against the reference',
          'The same, as written'-'search, as written, speed against the reference',
          'List its data step by step, fused'-'list, fused, speed against the reference',
          'The same list, as written'-'list, as written, speed against the reference',
          'The floor of that list, fused'-'list, the floor, fused, speed against the reference',
          'Its floor as written'-'list, the floor, as written, speed against the reference',
          'List the data by `axis_data/4`'-'list by axis_data/4, speed against the reference'
        ],
        'The same shape with all data distinct'-
        ['Search a tree with no shared terms, fused'-'search, fused, speed against the reference'],
        'The paper''s walks'-
        [ 'Search the term of freedesktop.org.xml, fused'-
          'search, fused, speed against the reference',
          'List it, fused'-'list, fused, speed against the reference'
        ],
        'Removing FONT elements from bash.html'-
        [ '`unfont_loop/2` on bash.html, fused'-'unfont_loop/2, speed against the reference',
          'That edit by `axis_set/4` and `edit_all/4`'-
          'by sets, speed against the reference''s loop'
        ],
        'A loop of'-['One `left_insert/3`'-'distinct leaves, speed against the reference']
      ]).
figures('Documents',
      [ 'Loading documents'-
        [ 'Load freedesktop.org.xml, times pugixml''s time'-
          'Loading freedesktop.org.xml against pugixml, time',
          'Load iso_639-3.xml, times pugixml''s time'-'Loading iso_639-3.xml against pugixml, time',
          'The whole job on freedesktop.org.xml, times pugixml''s time'-
          'The whole job on freedesktop.org.xml against pugixml, time',
          'The whole job on iso_639-3.xml, times pugixml''s time'-
          'The whole job on iso_639-3.xml against pugixml, time',
          'The whole job on freedesktop.org.xml, times libxml2''s speed'-
          'The whole job on freedesktop.org.xml against libxml2, speed',
          'The whole job on about 270 MB, peak memory over the file''s size'-
          'The whole job on a large file, peak memory of the process over the file'
        ],
        'A script that does'-
        [ 'The whole job on freedesktop.org.xml as a script, times lxml''s speed'-
          'freedesktop.org.xml, speed against lxml',
          'The same script on iso_639-3.xml'-'iso_639-3.xml, speed against lxml'
        ],
        'An edit at every row'-
        [ 'Set an attribute on 500,000 rows and save, peak memory over that of the load'-
          'with xpath_edit/4 and a save, over that of the load',
          'The same for empty rows of one attribute'-'the same for empty rows of one attribute',
          '`set_attribute` at a whole set, times its speed node by node'-
          'set_attribute(checked,yes) at once, speed against one by one'
        ],
        'Saving after'-
        [ 'Save freedesktop.org.xml after one edit, times pugixml''s speed'-
          'freedesktop.org.xml with its source, the slowest edit, against pugixml, speed'
        ],
        'Loading JSON'-
        [ 'Load iso_639-3.json, times the speed of `json_read_dict/2`'-
          'iso_639-3.json, speed against json_read_dict/2'
        ],
        'Restructuring XML'-
        [ 'Load iso_639-3.xml, sort it by name and save it, times lxml''s speed'-
          'a sort of iso_639-3.xml, speed against lxml',
          'Growth of `sort_children/3` and its save, from 10,000 siblings to 100,000'-
          'sort_children/3, with its save, growth at 10 times the size',
          'The same for `xpath_move/4`'-
          'xpath_move/4 of every row, with its save, growth at 10 times the size'
        ],
        'Restructuring JSON'-
        [ 'Sort iso_639-3.json by name and save it, times jq''s speed'-
          'Sort iso_639-3.json by name, speed against jq',
          'Growth of `json_sort/4` and its save, from 10,000 elements to 100,000'-
          'json_sort/4 of an array, with its save, growth at 10 times the size',
          'Growth of `json_patch/3`, from 10,000 operations to 100,000'-
          'json_patch/3, growth at 10 times the size'
        ]
      ]).
figures('Queries',
      [ '30 XPath queries'-
        [ '30 XPath queries with their indexes built, times pugixml''s speed: the median'-
          'speed against pugixml, the median',
          'The worst of them'-'speed against pugixml, the worst',
          'Each as the first query after loading: the median'-
          'as the first query, speed against pugixml, the median',
          'The worst first query'-'as the first query, the worst',
          'With their indexes, times libxml2''s speed: the median'-
          'speed against libxml2, the median',
          'Path terms with their indexes, times library(xpath)''s speed: the median'-
          'path terms, speed against library(xpath), the median',
          'The worst of those'-'path terms, speed against library(xpath), the worst',
          'Greatest growth of a query''s time at 10 times the document'-
          'greatest growth of the time at 10 times the size'
        ],
        'Looking up'-
        [ 'Growth of `//*[@id=$x]` at 10 times the document'-
          '`//*[@id=$x]`, growth at 10 times the size'
        ],
        '15 CSS selectors'-
        [ '15 CSS selectors, times the speed of lxml with cssselect: the median'-
          'speed against lxml with cssselect, the median',
          'Each selector as the first query after loading: the median'-
          'as the first query, the median'
        ],
        'Everyday loops'-
        [ 'Greatest growth of 14 loops over all rows, at 10 times the rows'-
          'the greatest growth of any of them'
        ]
      ]).
figures('Terms',
      [ 'Rewriting a random expression'-
        [ 'Rewrite 500,000 nodes by a rare rule, times the speed of `mapsubterms/3`'-
          'a rare rule, speed against mapsubterms/3',
          'The same, times that of a recursion for that rule on any term'-
          'a rare rule, speed against a recursion for any term',
          'The same, times that of a recursion that knows the term''s functors too'-
          'a rare rule, speed against a recursion for those functors',
          'By a guard that holds at a fifth of the nodes, times the speed of `mapsubterms/3`'-
          'a guard that holds at a fifth of the nodes, speed against mapsubterms/3'
        ],
        'Searching that expression'-
        [ 'Number it and find a pattern, times the speed of `sub_term/2`'-
          'a first pattern, speed against sub_term/2',
          'Find a second pattern'-'a second pattern, speed against sub_term/2'
        ],
        'Rewriting 10,000 clauses'-
        [ 'Rewrite 10,000 clauses, one call each, times the speed of `mapsubterms/3`'-
          'small terms, speed against mapsubterms/3'
        ],
        'Rewriting a sum'-
        [ 'Growth of a guard at every level of a sum, from 10,000 terms to 100,000'-
          'with a guard on the whole sum, growth of the time at 10 times the size'
        ]
      ]).
figures('Prolog source',
      [ 'Prolog source'-
        [ 'Load SWI-Prolog''s library, times the time of `read_term/2`'-
          'Load the library, time against read_term/2',
          'Load it, replace a rare goal and save what changed'-
          'Replace a rare goal in the library, time against read_term/2',
          'Growth of changing every clause, at 10 times the file'-
          'Changing every clause, growth at 10 times the size'
        ]
      ]).
figures('Edited trees',
      [ 'Rounds of'-
        [ 'An insert and a query from the root, indexes counted, times pugixml''s speed'-
          'an insert and a query, speed against pugixml',
          'A relabel and the next match, times the relabel''s time'-
          'a round against the relabel alone, time',
          'Growth of that round at 10 times the document'-
          'growth of a round at 10 times the document',
          'A walk after 1,000 edits, times that of a numbered tree'-
          'a walk step by step of an edited tree against a numbered one, time'
        ],
        'Diffs'-['Growth of `tree_diff/3` of one edit at 10 times the document'-'growth of the cost'],
        'Memory of'-['Bytes for each edit, if every version is kept'-'resident in the whole process']
      ]).

%!  headline(?Task:atom, ?Rival:atom, ?Speed:compound) is nondet.
%
%   The rows of the README. Speed is speed(Label) or time(Label), for a published row.

headline('Search the paper''s tree, under `swipl -O`', 'the paper''s Prolog',
         speed('Search the paper''s tree, fused')).
headline('The same without `-O`', 'the paper''s Prolog', speed('The same, as written')).
headline('List its data step by step, under `swipl -O`', 'the paper''s Prolog',
         speed('List its data step by step, fused')).
headline('The same without `-O`', 'the paper''s Prolog', speed('The same list, as written')).
headline('List it by `axis_data/4`', 'the paper''s Prolog', speed('List the data by `axis_data/4`')).
headline('Rewrite a term of 500,000 nodes by a rare rule', '`mapsubterms/3`',
         speed('Rewrite 500,000 nodes by a rare rule, times the speed of `mapsubterms/3`')).
headline('Load a 2.4 MB XML file, query it, edit hundreds of nodes and save', pugixml,
         time('The whole job on freedesktop.org.xml, times pugixml''s time')).
headline('The same', libxml2,
         speed('The whole job on freedesktop.org.xml, times libxml2''s speed')).
headline('The same as a script, from start to end', lxml,
         speed('The whole job on freedesktop.org.xml as a script, times lxml''s speed')).
headline('The median XPath query, not counting its index', pugixml,
         speed('30 XPath queries with their indexes built, times pugixml''s speed: the median')).
headline('The same as the first query, whose index of names the load has filled', pugixml,
         speed('Each as the first query after loading: the median')).
headline('The worst such first query, of 30', pugixml, speed('The worst first query')).
headline('The median CSS selector', 'lxml with cssselect',
         speed('15 CSS selectors, times the speed of lxml with cssselect: the median')).
headline('Load a JSON file', '`json_read_dict/2`',
         speed('Load iso_639-3.json, times the speed of `json_read_dict/2`')).
