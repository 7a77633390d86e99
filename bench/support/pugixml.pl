:- module(bench_pugixml,
          [ with_pugixml/3,             % +Top, -Pugixml, :Goal
            pugixml_query/6             % +Pugixml, +XPath, +Repeat, -Count, -Wall, -CPU
          ]).
:- use_module(library(apply)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).

/** <module> Running queries in pugixml

The other end is pugixml_rival.cpp, which bench/run compiles into build/.
*/

:- meta_predicate with_pugixml(+, -, 0).

%!  with_pugixml(+Top:tree_pointer, -Pugixml:compound, :Goal) is semidet.
%
%   Calls Goal once while pugixml holds the document at Top. It reads a saved
%   copy, so that it has the same white space and default attributes.
%
%   @error bench(disagree(_)) if it has another number of nodes.

with_pugixml(Top, pugixml(To, From), Goal) :-
    tmp_file(pugixml, File),
    save_document(File, Top, [dialect(xml)]),
    module_property(bench_pugixml, file(Here)),
    absolute_file_name('../../build/pugixml_rival', Program,
                       [relative_to(Here), access(execute)]),
    setup_call_cleanup(
        process_create(Program, [File], [stdin(pipe(To)), stdout(pipe(From)), process(Process)]),
        once(( same_size(Top, pugixml(To, From)), Goal )),
        ( close(To), close(From), process_wait(Process, _), delete_file(File) )).

same_size(Top, Pugixml) :-
    pointer_size(Top, Nodes),
    (   pugixml_query(Pugixml, '/descendant-or-self::node()', 1, Nodes, _, _)
    ->  true
    ;   throw(error(bench(disagree('the number of nodes')), _))
    ).

%!  pugixml_query(+Pugixml:compound, +XPath:text, +Repeat:positive_integer,
%!                -Count:nonneg, -Wall:float, -CPU:float) is semidet.
%
%   XPath finds Count nodes, in these seconds on average over Repeat runs.

pugixml_query(pugixml(To, From), XPath, Repeat, Count, Wall, CPU) :-
    format(To, '~d ~w~n', [Repeat, XPath]),
    flush_output(To),
    read_line_to_string(From, Line),
    split_string(Line, " ", "", Fields),
    maplist(number_string, [Count, Wall, CPU], Fields).
